namespace Sales.Import.Inference;

/// <summary>Tells an amount of a whole receipt from a line's, by how it behaves on the receipts that have several lines.</summary>
internal sealed class ReceiptAmounts(Draft draft, List<int[]> receipts)
{
    private const int EnoughToBelieve = 3;
    private const int EnoughToBeSure = 8;

    private readonly List<int[]> _mixed = MixedReceipts(draft, receipts);

    public bool Repeats(AmountColumn amount) => amount.Column.IsOfOrder || (Repeating(amount) >= EnoughToBelieve && Varying(amount) == 0);

    /// <summary>The same amounts, with those of whole receipts marked.</summary>
    public IReadOnlyList<AmountColumn> Mark(AmountColumn[] amounts, AmountColumn? quantity)
    {
        AmountColumn[] goods = Array.FindAll(amounts, amount => CouldBeGoods(amount) && !amount.Column.IsRate);
        return [.. amounts.Select(amount => amount with { IsPerReceipt = IsPerReceipt(amount, goods, quantity) })];
    }

    private static bool CouldBeGoods(AmountColumn amount) => amount.Kind is AmountKind.Goods or AmountKind.Unknown or AmountKind.Cost;

    /// <summary>The receipts that have lines of different things. Lines of one product have the same price in any case.</summary>
    private static List<int[]> MixedReceipts(Draft draft, List<int[]> receipts)
    {
        if (draft.Product is not { IsFilledDown: false } product)
        {
            return receipts.FindAll(rows => rows.Length > 1);
        }

        bool IsMark(Column column) => column == product || column.Says(Word.Sku) || column.Kind is AmountKind.Goods or AmountKind.Quantity;
        Column[] marks = [.. draft.Sample.Columns.Where(IsMark)];
        bool Differ(int[] lines) => Array.Exists(marks, mark => mark.VariesOn(lines));

        // A row with no product may be a refund or a fee.
        bool[] isReturn = draft.MarkedReturns();
        bool IsSale(int row) => !product[row].IsBlank && !isReturn[row] && !draft.GoodsOn(row).Any(amount => amount < 0);
        return receipts.FindAll(rows => rows.Length > 1 && Differ(Array.FindAll(rows, IsSale)));
    }

    private bool IsPerReceipt(AmountColumn amount, AmountColumn[] goods, AmountColumn? quantity)
    {
        if (amount.Column.IsRate)
        {
            return false;
        }

        // Nested JSON shows by its shape which amounts are an order's.
        if (amount.Column.IsOfOrder || draft.Mapping.Lines is not null)
        {
            return amount.Column.IsOfOrder;
        }

        if (StandsOnOneLine(amount))
        {
            return true;
        }

        int repeating = Repeating(amount);
        if (repeating == 0 || Varying(amount) * 20 > repeating || amount.Column.Says(Word.Unit))
        {
            return false;
        }

        AmountColumn[] others = Array.FindAll(goods, other => other.Column != amount.Column);
        if (!CouldBeGoods(amount))
        {
            bool couldBeChance = repeating < EnoughToBelieve && !Array.Exists(others, other => Varying(other) > 0);
            return !amount.Column.Says(Word.Product | Word.Line) && !couldBeChance;
        }

        return IsRepeatedTotal(amount, others, quantity, repeating);
    }

    /// <summary>Whether an amount of goods that repeats on the lines of receipts is their total, and not one price twice.</summary>
    private bool IsRepeatedTotal(AmountColumn amount, AmountColumn[] others, AmountColumn? quantity, int repeating)
    {
        // One product on two lines has the same amount on each, though their fees or their shipping may differ.
        bool areOfOneProduct = draft.Product is { IsFilledDown: false } product && !_mixed.Exists(product.VariesOn);
        if (areOfOneProduct && amount.Column.Says(Word.Product | Word.Line))
        {
            return false;
        }

        if (Array.Exists(others, other => Varying(other) > 0))
        {
            return !Array.Exists(others, price => IsLineTotal(amount, price, quantity));
        }

        bool isFlatPrice = amount.Column.Distinct.Length == 1;
        bool isNamedForLine =
            amount.Column.Says(Word.Price | Word.Product | Word.Line | Word.Cost) && !amount.Column.Says(Word.Total | Word.Receipt);
        bool couldBeOfLine = isNamedForLine || Array.Exists(others, other => other.Column.Says(Word.Price));
        if (isFlatPrice || (repeating < EnoughToBeSure && couldBeOfLine))
        {
            return false;
        }

        if (draft.Receipt is null && repeating < EnoughToBelieve)
        {
            return false;
        }

        string[] answers = [$"{amount.Label} is each line's own", $"{amount.Label} is the whole receipt's, repeated on its lines"];
        return repeating >= EnoughToBeSure || amount.Column.Says(Word.Receipt) || draft.Decisions.InDoubt(answers) == 1;
    }

    private bool StandsOnOneLine(AmountColumn amount)
    {
        List<int[]> several = _mixed.FindAll(rows => Array.Exists(rows, row => !amount.IsBlank[row]));
        bool isBlankOnTheRest = several.Count > 0 && several.TrueForAll(rows => rows.Count(row => !amount.IsBlank[row]) == 1);
        List<int[]> used = several.FindAll(rows => Array.Exists(rows, row => amount.Values[row] != 0));
        bool isOnTheFirst = used.TrueForAll(rows => rows.Skip(1).All(row => amount.Values[row] == 0));
        if (amount.Kind is AmountKind.Goods or AmountKind.Unknown)
        {
            // A line may be free, or be a note with no price.
            bool isAlways = several.Count == _mixed.Count;
            return isBlankOnTheRest && isAlways && !amount.Column.Says(Word.Unit | Word.Line) && draft.Receipt is not null;
        }

        bool isOnEveryReceipt = isBlankOnTheRest && amount.IsBlank.Count(isBlank => !isBlank) >= receipts.Count;
        bool isBeyondChance = used.Count >= EnoughToBelieve || isOnEveryReceipt;
        return used.Count > 0 && isOnTheFirst && isBeyondChance && !amount.Column.Says(Word.Product | Word.Line);
    }

    /// <summary>How many mixed receipts have the same amount, other than zero, on all their lines.</summary>
    private int Repeating(AmountColumn amount) =>
        _mixed.Count(rows => amount.Values[rows[0]] != 0 && Array.TrueForAll(rows, row => amount.Values[row] == amount.Values[rows[0]]));

    /// <summary>How many mixed receipts have different amounts on their lines.</summary>
    private int Varying(AmountColumn amount) =>
        _mixed.Count(rows => Array.Exists(rows, row => amount.Values[row] != amount.Values[rows[0]]));

    private bool IsLineTotal(AmountColumn total, AmountColumn price, AmountColumn? quantity)
    {
        long[] product = quantity is null ? price.Values : price.Times(quantity).Values;
        return Varying(price) > 0 && _mixed.TrueForAll(rows => Array.TrueForAll(rows, row => product[row] == total.Values[row]));
    }
}
