namespace Sales.Import.Inference;

/// <summary>Tells an amount of a whole receipt from a line's, by how it behaves on the receipts that have several lines.</summary>
internal sealed class Levels(Draft draft, List<int[]> receipts)
{
    private const int EnoughToBelieve = 3;
    private const int EnoughToBeSure = 8;

    private readonly List<int[]> _telling = Telling(draft, receipts);

    public bool Repeats(Figure figure) => figure.Column.IsOfOrder || (Repeating(figure) >= EnoughToBelieve && Varying(figure) == 0);

    /// <summary>The same figures, with those of whole receipts marked.</summary>
    public IReadOnlyList<Figure> Mark(Figure[] figures, Figure? quantity)
    {
        Figure[] goods = Array.FindAll(figures, figure => CouldBeGoods(figure) && !figure.Column.IsRate);
        return [.. figures.Select(figure => figure with { IsPerReceipt = IsPerReceipt(figure, goods, quantity) })];
    }

    private static bool CouldBeGoods(Figure figure) => figure.Nature is Nature.Goods or Nature.Unknown or Nature.Cost;

    /// <summary>The receipts that have lines of different things. Lines of one product have the same price in any case.</summary>
    private static List<int[]> Telling(Draft draft, List<int[]> receipts)
    {
        if (draft.Product is not { IsFilledDown: false } product)
        {
            return receipts.FindAll(rows => rows.Length > 1);
        }

        // A row with no product may be a refund or a fee.
        bool IsMark(Column column) => column == product || column.Says(Word.Sku) || column.Nature is Nature.Goods or Nature.Quantity;
        Column[] marks = [.. draft.Sample.Columns.Where(IsMark)];
        bool Differ(int[] lines) => Array.Exists(marks, mark => mark.VariesOn(lines));
        bool[] isReturn = draft.MarkedReturns();
        bool IsSale(int row) => !product[row].IsBlank && !isReturn[row] && !draft.GoodsOn(row).Any(amount => amount < 0);
        return receipts.FindAll(rows => rows.Length > 1 && Differ(Array.FindAll(rows, IsSale)));
    }

    private bool IsPerReceipt(Figure figure, Figure[] goods, Figure? quantity)
    {
        if (figure.Column.IsOfOrder || figure.Column.IsRate || draft.Mapping.Lines is not null)
        {
            return figure.Column.IsOfOrder && !figure.Column.IsRate;
        }

        if (StandsOnOneLine(figure))
        {
            return true;
        }

        int repeating = Repeating(figure);
        if (repeating == 0 || Varying(figure) * 20 > repeating || figure.Column.Says(Word.Unit))
        {
            return false;
        }

        Figure[] others = Array.FindAll(goods, other => other.Column != figure.Column);
        if (!CouldBeGoods(figure))
        {
            bool couldBeChance = repeating < EnoughToBelieve && !Array.Exists(others, other => Varying(other) > 0);
            return !figure.Column.Says(Word.Product | Word.Line) && !couldBeChance;
        }

        // One product on two lines has the same amount on each, though their fees or their shipping may differ.
        bool areOfOneProduct = draft.Product is { IsFilledDown: false } product && !_telling.Exists(product.VariesOn);
        if (areOfOneProduct && figure.Column.Says(Word.Product | Word.Line))
        {
            return false;
        }

        if (Array.Exists(others, other => Varying(other) > 0))
        {
            return !Array.Exists(others, price => IsLineTotal(figure, price, quantity));
        }

        bool isFlatPrice = figure.Column.Distinct.Length == 1;
        bool isNamedForLine =
            figure.Column.Says(Word.Price | Word.Product | Word.Line | Word.Cost) && !figure.Column.Says(Word.Total | Word.Receipt);
        if (isFlatPrice || (repeating < EnoughToBeSure && (isNamedForLine || Array.Exists(others, other => other.Column.Says(Word.Price)))))
        {
            return false;
        }

        if (draft.Receipt is null && repeating < EnoughToBelieve)
        {
            return false;
        }

        string[] answers = [$"{figure.Label} is each line's own", $"{figure.Label} is the whole receipt's, repeated on its lines"];
        return repeating >= EnoughToBeSure || figure.Column.Says(Word.Receipt) || draft.Decisions.InDoubt(answers) == 1;
    }

    private bool StandsOnOneLine(Figure figure)
    {
        List<int[]> several = _telling.FindAll(rows => Array.Exists(rows, row => !figure.IsBlank[row]));
        bool isBlankOnTheRest = several.Count > 0 && several.TrueForAll(rows => rows.Count(row => !figure.IsBlank[row]) == 1);
        List<int[]> used = several.FindAll(rows => Array.Exists(rows, row => figure.Values[row] != 0));
        bool isOnTheFirst = used.TrueForAll(rows => rows.Skip(1).All(row => figure.Values[row] == 0));
        if (figure.Nature is Nature.Goods or Nature.Unknown)
        {
            // A line may be free, or be a note with no price.
            bool isAlways = several.Count == _telling.Count;
            return isBlankOnTheRest && isAlways && !figure.Column.Says(Word.Unit | Word.Line) && draft.Receipt is not null;
        }

        return used.Count > 0 && isOnTheFirst && !figure.Column.Says(Word.Product | Word.Line)
            && (used.Count >= EnoughToBelieve || (isBlankOnTheRest && figure.IsBlank.Count(isBlank => !isBlank) >= receipts.Count));
    }

    private int Repeating(Figure figure) =>
        _telling.Count(rows => figure.Values[rows[0]] != 0 && Array.TrueForAll(rows, row => figure.Values[row] == figure.Values[rows[0]]));

    private int Varying(Figure figure) => _telling.Count(rows => Array.Exists(rows, row => figure.Values[row] != figure.Values[rows[0]]));

    private bool IsLineTotal(Figure total, Figure price, Figure? quantity)
    {
        long[] product = quantity is null ? price.Values : price.Times(quantity).Values;
        return Varying(price) > 0 && _telling.TrueForAll(rows => Array.TrueForAll(rows, row => product[row] == total.Values[row]));
    }
}
