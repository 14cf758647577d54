namespace Sales.Import.Inference;

/// <summary>Tells the price of one unit from the amount of a whole line.</summary>
internal sealed class Scopes(Draft draft, Figures figures)
{
    private enum Scope
    {
        Unknown,
        Unit,
        Line,
    }

    /// <summary>Drops the takings that multiply a line's amount by the quantity, or fail to multiply a unit's.</summary>
    public List<Takings> Possible(List<Takings> all)
    {
        if (!figures.HasSeveralUnits)
        {
            return all;
        }

        HashSet<(Column, bool IsMultiplied)> proven = ProvenForms(all);
        return all.FindAll(takings => takings.TellsScope || !IsRuledOut(takings));

        bool IsRuledOut(Takings takings)
        {
            IEnumerable<Figure> ends = takings.Proof.Where(identity => !identity.IsOfReceipts).Select(identity => identity.To);
            Figure[] linked = [takings.Start, takings.Amount, .. ends];
            if (Array.Exists(linked, figure => proven.Contains((figure.Column, figure.IsMultiplied))))
            {
                return false;
            }

            if (Array.Exists(linked, figure => proven.Contains((figure.Column, !figure.IsMultiplied))))
            {
                return true;
            }

            Scope scope = linked.Select(figure => FromValues(figure.Column)).FirstOrDefault(found => found != Scope.Unknown);
            return Agreed(scope, FromNames(linked, all), takings.Amount.Column) == (takings.Amount.IsMultiplied ? Scope.Line : Scope.Unit);
        }
    }

    /// <summary>Whether a column is for one unit, as far as its values and its name show. Null if neither does.</summary>
    public bool? IsForOneUnit(Column column)
    {
        Scope scope = figures.HasSeveralUnits ? FromValues(column) : Scope.Unknown;
        if (scope != Scope.Unknown)
        {
            return scope == Scope.Unit;
        }

        return column.Says(Word.Unit | Word.Price | Word.Total) ? !column.Says(Word.Total) : null;
    }

    /// <summary>Words for what the values show of a column's scope, if they show anything.</summary>
    public string? EvidenceFor(Figure amount) => (figures.HasSeveralUnits ? FromValues(amount.Column) : Scope.Unknown) switch
    {
        Scope.Unit when amount.IsMultiplied =>
            $"{amount.Column.Label} is for one unit, as it does not change with {figures.Quantity!.Label}",
        Scope.Line when !amount.IsMultiplied => $"{amount.Column.Label} is for the whole line, as it grows with {figures.Quantity!.Label}",
        _ => null,
    };

    /// <summary>The forms of columns that identities show to be a line's amounts, directly or through each other.</summary>
    private static HashSet<(Column, bool IsMultiplied)> ProvenForms(List<Takings> all)
    {
        static IEnumerable<(Column, bool)> FormsIn(Identity identity) =>
            identity.Figures.Where(figure => !figure.IsRate).Select(figure => (figure.Column, figure.IsMultiplied));

        Identity[] identities = [.. all.SelectMany(takings => takings.Proof.Concat(takings.Ties.Where(tie => tie.IsFirm))).Distinct()];
        HashSet<(Column, bool)> proven = [.. identities.Where(identity => identity.TellsScope).SelectMany(FormsIn)];
        int known;
        do
        {
            known = proven.Count;
            proven.UnionWith([.. identities.Where(identity => FormsIn(identity).Any(proven.Contains)).SelectMany(FormsIn)]);
        }
        while (proven.Count > known);
        return proven;
    }

    // Values outweigh a name, unless the name is plain about it or the quantity is itself a guess.
    private Scope Agreed(Scope byValues, Scope byNames, Column column)
    {
        if (byValues == Scope.Unknown)
        {
            return byNames;
        }

        bool isContradicted = byValues == Scope.Unit ? byNames == Scope.Line || !figures.Quantity!.IsNamed : column.Says(Word.Unit);
        return isContradicted ? (byNames == Scope.Line && !figures.Quantity!.IsNamed ? Scope.Line : Scope.Unknown) : byValues;
    }

    private Scope FromNames(Figure[] linked, List<Takings> all)
    {
        const Word OfLine = Word.Total | Word.Subtotal | Word.Sales | Word.Amount | Word.Paid | Word.Net | Word.Gross;
        if (Array.Exists(linked, figure => figure.Column.Says(Word.Unit)))
        {
            return figures.Quantity!.IsNamed ? Scope.Unit : Scope.Unknown;
        }

        static bool IsNamedForLine(Column column) =>
            column.Says(Word.Total | Word.Subtotal) || (column.Says(OfLine) && !column.Says(Word.Price));

        if (Array.Exists(linked, figure => IsNamedForLine(figure.Column)))
        {
            return Scope.Line;
        }

        if (!figures.Quantity!.IsNamed || !Array.Exists(linked, figure => figure.Column.Says(Word.Price | Word.Cost)))
        {
            return Scope.Unknown;
        }

        // Some tills call the whole line its price, but then it divides by the quantity.
        Figure price = figures.Written(linked[0].Column);
        bool hasFewAmounts = figures.Money.Count(figure => figure.Nature is Nature.Goods or Nature.Discount or Nature.Tax) <= 2;
        bool isAlone = hasFewAmounts && !all.Exists(other => other.IsProven);
        return !DividesByQuantity(price) || (isAlone && Growth(price) < 1.3) ? Scope.Unit : Scope.Unknown;
    }

    private Scope FromValues(Column column)
    {
        Figure figure = figures.Written(column);
        (int samePrice, int sameEach, int pairs) = CompareSalesOfOneProduct(figure);
        if (samePrice > sameEach * 4 && samePrice * 4 >= pairs)
        {
            return Scope.Unit;
        }

        bool isSteadyEach = sameEach > samePrice * 4 && sameEach * 4 >= pairs;
        return isSteadyEach || (DividesByQuantity(figure) && Growth(figure) >= 2.3) ? Scope.Line : Scope.Unknown;
    }

    /// <summary>Of the pairs of sales of a product in different quantities, how many have one amount, or one for each unit.</summary>
    private (int SamePrice, int SameEach, int Pairs) CompareSalesOfOneProduct(Figure figure)
    {
        long[] units = figures.Quantity!.Values;
        Dictionary<Cell, int> latest = [];
        int samePrice = 0, sameEach = 0, pairs = 0;
        foreach ((int row, Cell product) in (draft.Product?.Cells ?? []).Index())
        {
            if (product.IsBlank || figure.Values[row] <= 0 || units[row] <= 0)
            {
                continue;
            }

            if (latest.TryGetValue(product, out int other) && units[other] != units[row])
            {
                pairs++;
                samePrice += figure.Values[other] == figure.Values[row] ? 1 : 0;
                sameEach += Math.Abs(Each(figure, other) - Each(figure, row)) <= figures.Rounding ? 1 : 0;
            }

            latest[product] = row;
        }

        return (samePrice, sameEach, pairs);
    }

    private decimal Each(Figure figure, int row) => figure.Values[row] * (decimal)FixedPoint.One / figures.Quantity!.Values[row];

    private bool DividesByQuantity(Figure figure)
    {
        long[] units = figures.Quantity!.Values;
        int[] rows = [.. draft.Sample.Rows.Where(row => units[row] > FixedPoint.One && units[row] % FixedPoint.One == 0)];
        return rows.Length > 0 && rows.Count(row => Each(figure, row) % figures.Rounding == 0) >= rows.Length * 0.8;
    }

    /// <summary>By how many standard deviations lines of several units are larger than lines of one: the Mann–Whitney test.</summary>
    private double Growth(Figure figure)
    {
        const int RowsTried = 200;
        long[] units = figures.Quantity!.Values;
        long[] ones = [.. figure.Values.Where((value, row) => value > 0 && units[row] == FixedPoint.One).Take(RowsTried)];
        long[] several = [.. figure.Values.Where((value, row) => value > 0 && units[row] > FixedPoint.One).Take(RowsTried)];
        double pairs = ones.Length * several.Length;
        double lead = several.Sum(larger => ones.Sum(smaller => Math.Sign(larger - smaller))) / 2.0;
        return pairs == 0 ? 0 : lead / Math.Sqrt(pairs * (ones.Length + several.Length + 1) / 12);
    }
}
