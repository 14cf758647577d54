namespace Sales.Import.Inference;

/// <summary>Tells the price of one unit from the amount of a whole line.</summary>
internal sealed class UnitOrLine(Draft draft, SampleAmounts amounts)
{
    // Both are in the standard deviations that Growth gives.
    private const double SlightGrowth = 1.3;
    private const double ClearGrowth = 2.3;

    private enum Scope
    {
        Unknown,
        Unit,
        Line,
    }

    /// <summary>Drops the takings that multiply a line's amount by the quantity, or fail to multiply a unit's.</summary>
    public List<Takings> Possible(List<Takings> all)
    {
        if (!amounts.HasSeveralUnits)
        {
            return all;
        }

        HashSet<(Column, bool IsMultiplied)> proven = ProvenForms(all);
        return all.FindAll(takings => takings.TellsUnitFromLine || !IsRuledOut(takings));

        bool IsRuledOut(Takings takings)
        {
            IEnumerable<AmountColumn> ends = takings.Proof.Where(identity => !identity.IsOfReceipts).Select(identity => identity.To);
            AmountColumn[] linked = [takings.Start, takings.Amount, .. ends];
            if (Array.Exists(linked, amount => proven.Contains((amount.Column, amount.IsMultiplied))))
            {
                return false;
            }

            if (Array.Exists(linked, amount => proven.Contains((amount.Column, !amount.IsMultiplied))))
            {
                return true;
            }

            Scope scope = linked.Select(amount => FromValues(amount.Column)).FirstOrDefault(found => found != Scope.Unknown);
            Scope wrong = takings.Amount.IsMultiplied ? Scope.Line : Scope.Unit;
            return Agreed(scope, FromNames(linked, all), takings.Amount.Column) == wrong;
        }
    }

    /// <summary>Whether a column is for one unit, as far as its values and its name show. Null if neither does.</summary>
    public bool? IsForOneUnit(Column column)
    {
        Scope scope = FromValues(column);
        if (scope != Scope.Unknown)
        {
            return scope == Scope.Unit;
        }

        if (column.Says(Word.Total))
        {
            return false;
        }

        return column.Says(Word.Unit | Word.Price) ? true : null;
    }

    /// <summary>Words for what the values show of a column's scope, if they show anything.</summary>
    public string? EvidenceFor(AmountColumn amount) => FromValues(amount.Column) switch
    {
        Scope.Unit when amount.IsMultiplied =>
            $"{amount.Column.Label} is for one unit, as it does not change with {amounts.Quantity!.Label}",
        Scope.Line when !amount.IsMultiplied => $"{amount.Column.Label} is for the whole line, as it grows with {amounts.Quantity!.Label}",
        _ => null,
    };

    /// <summary>The forms of columns that identities show to be a line's amounts, directly or through each other.</summary>
    private static HashSet<(Column, bool IsMultiplied)> ProvenForms(List<Takings> all)
    {
        static IEnumerable<(Column, bool)> FormsIn(Identity identity) =>
            identity.Amounts.Where(amount => !amount.IsRate).Select(amount => (amount.Column, amount.IsMultiplied));

        Identity[] identities = [.. all.SelectMany(takings => takings.Proof.Concat(takings.Ties.Where(tie => tie.IsFirm))).Distinct()];
        HashSet<(Column, bool)> proven = [.. identities.Where(identity => identity.TellsUnitFromLine).SelectMany(FormsIn)];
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

        bool isQuantityNamed = amounts.Quantity!.IsNamed;
        bool isContradicted = byValues == Scope.Unit ? byNames == Scope.Line || !isQuantityNamed : column.Says(Word.Unit);
        if (!isContradicted)
        {
            return byValues;
        }

        return byNames == Scope.Line && !isQuantityNamed ? Scope.Line : Scope.Unknown;
    }

    private Scope FromNames(AmountColumn[] linked, List<Takings> all)
    {
        const Word OfLine = Word.Total | Word.Subtotal | Word.Sales | Word.Amount | Word.Paid | Word.Net | Word.Gross;
        if (Array.Exists(linked, amount => amount.Column.Says(Word.Unit)))
        {
            return amounts.Quantity!.IsNamed ? Scope.Unit : Scope.Unknown;
        }

        static bool IsNamedForLine(Column column) =>
            column.Says(Word.Total | Word.Subtotal) || (column.Says(OfLine) && !column.Says(Word.Price));

        if (Array.Exists(linked, amount => IsNamedForLine(amount.Column)))
        {
            return Scope.Line;
        }

        if (!amounts.Quantity!.IsNamed || !Array.Exists(linked, amount => amount.Column.Says(Word.Price | Word.Cost)))
        {
            return Scope.Unknown;
        }

        // Some tills call the whole line its price, but then it divides by the quantity.
        AmountColumn price = amounts.Written(linked[0].Column);
        bool hasFewAmounts = amounts.Money.Count(amount => amount.Kind is AmountKind.Goods or AmountKind.Discount or AmountKind.Tax) <= 2;
        bool isAlone = hasFewAmounts && !all.Exists(other => other.IsProven);
        return !DividesByQuantity(price) || (isAlone && Growth(price) < SlightGrowth) ? Scope.Unit : Scope.Unknown;
    }

    private Scope FromValues(Column column)
    {
        if (!amounts.HasSeveralUnits)
        {
            return Scope.Unknown;
        }

        AmountColumn amount = amounts.Written(column);
        (int samePrice, int sameEach, int pairs) = CompareSalesOfOneProduct(amount);
        if (samePrice > sameEach * 4 && samePrice * 4 >= pairs)
        {
            return Scope.Unit;
        }

        bool isSteadyEach = sameEach > samePrice * 4 && sameEach * 4 >= pairs;
        return isSteadyEach || (DividesByQuantity(amount) && Growth(amount) >= ClearGrowth) ? Scope.Line : Scope.Unknown;
    }

    /// <summary>Of the pairs of sales of a product in different quantities, how many have one amount, or one for each unit.</summary>
    private (int SamePrice, int SameEach, int Pairs) CompareSalesOfOneProduct(AmountColumn amount)
    {
        long[] units = amounts.Quantity!.Values;
        Dictionary<Cell, int> latest = [];
        int samePrice = 0;
        int sameEach = 0;
        int pairs = 0;
        foreach ((int row, Cell product) in (draft.Product?.Cells ?? []).Index())
        {
            if (product.IsBlank || amount.Values[row] <= 0 || units[row] <= 0)
            {
                continue;
            }

            if (latest.TryGetValue(product, out int other) && units[other] != units[row])
            {
                pairs++;
                samePrice += amount.Values[other] == amount.Values[row] ? 1 : 0;
                sameEach += Math.Abs(Each(amount, other) - Each(amount, row)) <= amounts.Rounding ? 1 : 0;
            }

            latest[product] = row;
        }

        return (samePrice, sameEach, pairs);
    }

    private decimal Each(AmountColumn amount, int row) => amount.Values[row] * (decimal)FixedPoint.One / amounts.Quantity!.Values[row];

    private bool DividesByQuantity(AmountColumn amount)
    {
        long[] units = amounts.Quantity!.Values;
        int[] rows = [.. draft.Sample.Rows.Where(row => units[row] > FixedPoint.One && units[row] % FixedPoint.One == 0)];
        return rows.Length > 0 && rows.Count(row => Each(amount, row) % amounts.Rounding == 0) >= rows.Length * 0.8;
    }

    /// <summary>By how many standard deviations lines of several units are larger than lines of one: the Mann–Whitney test.</summary>
    private double Growth(AmountColumn amount)
    {
        const int RowsTried = 200;
        long[] units = amounts.Quantity!.Values;
        long[] ones = [.. amount.Values.Where((value, row) => value > 0 && units[row] == FixedPoint.One).Take(RowsTried)];
        long[] several = [.. amount.Values.Where((value, row) => value > 0 && units[row] > FixedPoint.One).Take(RowsTried)];
        double pairs = ones.Length * several.Length;
        double lead = several.Sum(larger => ones.Sum(smaller => Math.Sign(larger - smaller))) / 2.0;
        return pairs == 0 ? 0 : lead / Math.Sqrt(pairs * (ones.Length + several.Length + 1) / 12);
    }
}
