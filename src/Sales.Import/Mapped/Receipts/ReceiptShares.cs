using System.IO.Hashing;
using System.Runtime.InteropServices;
using Sales.Data.Providers;
using Sales.Import.Checking;
using Sales.Import.Values;

namespace Sales.Import.Mapped.Receipts;

/// <summary>
/// Gives each line of a file its share of its receipt's amounts. A first pass notes every line. The lines are then sorted by receipt,
/// shared out, and sorted back into the file's order for the pass that stores them.
/// </summary>
internal sealed class ReceiptShares(Mapping mapping, MappedFields fields) : IDisposable
{
    private readonly AmountChoice _discount = fields.ChooseAmount(mapping.PerReceipt.Discount);
    private readonly AmountChoice _subtotal = fields.ChooseAmount(mapping.PerReceipt.Subtotal);
    private readonly AmountChoice _shipping = fields.ChooseAmount(mapping.PerReceipt.Shipping);
    private readonly AmountChoice _tax = fields.ChooseAmount(mapping.PerReceipt.Tax);
    private readonly AmountChoice _total = fields.ChooseAmount(mapping.PerReceipt.Total);
    private readonly AmountChoice _refunded = fields.ChooseAmount(mapping.PerReceipt.Refunded);
    private readonly Choice _number = fields.Choose(mapping.Columns.Receipt);
    private readonly SortedSpool<ReceiptLine> _lines = new();
    private readonly SortedSpool<LineShare> _shares = new();
    private PositionCursor<LineShare>? _cursor;
    private ReceiptLine _previous;
    private int _linesTogether;
    private LineShare _current;
    private long _unspentDiscount;
    private int _shortfallsNamed;

    public ReceiptAmounts ReadAmounts(FeedLine line) => new(
        _discount.Optional(line),
        _subtotal.Optional(line),
        _shipping.Optional(line),
        _tax.Rounded(line),
        _total.Optional(line),
        _refunded.Optional(line));

    /// <summary>Notes a line of the first pass.</summary>
    /// <param name="line">The line.</param>
    /// <param name="known">Its role, value and amounts.</param>
    /// <param name="sale">The sale, as far as it could be read.</param>
    /// <param name="store">The store's code.</param>
    /// <param name="label">The SKU, or the name under which the line is left out.</param>
    public void Note(FeedLine line, in ReceiptLine known, in SaleRow sale, string? store, string? label)
    {
        ReceiptLine noted = known with
        {
            Number = NumberOf(line, known),
            Store = HashOf(store),
            Date = sale.BusinessDate == default ? null : sale.BusinessDate,
            Timestamp = sale.Timestamp,
            Position = line.Position,
            Line = line.Records.Line,
            Label = HashOf(label),
            Id = HashOf(sale.ExternalId),
        };
        if (noted.Date is null && noted.Number == _previous.Number)
        {
            noted = noted with { Date = _previous.Date, Timestamp = _previous.Timestamp };
        }

        // Most receipts' lines lie together, so one that is too long shows before the rest of the file is read.
        bool isSameReceipt = noted.Number == _previous.Number && noted.Store == _previous.Store && noted.Date == _previous.Date;
        _linesTogether = isSameReceipt ? _linesTogether + 1 : 1;
        if (_linesTogether > Receipt.MostLines)
        {
            throw TooLong(line.Counts.FileName, noted);
        }

        _lines.Add(noted);
        _previous = noted;
    }

    /// <summary>Ends the first pass, and works out every share.</summary>
    public void ShareOut(string fileName, string? currency, CancellationToken cancellationToken)
    {
        long unit = FixedPoint.One / (long)Math.Pow(10, Currencies.DigitsOf(currency));
        var terms = new ReceiptTerms(unit, mapping.PricesIncludeTax, fields.Header.LacksEvery(mapping.PerReceipt.Discount));
        (UInt128 Number, ReceiptAmounts Amounts) last = default;
        foreach (List<ReceiptLine> receipt in Receipts(fileName))
        {
            cancellationToken.ThrowIfCancellationRequested();
            (UInt128 Number, ReceiptAmounts Amounts) current = (receipt[0].Number, Receipt.AmountsOf(receipt));
            bool isLikeLast = current == last && current.Amounts.ChangeLines;
            foreach (LineShare share in Receipt.Share(receipt, terms, isLikeLast ? ReceiptDoubts.LikeAnother : ReceiptDoubts.None))
            {
                _shares.Add(share);
            }

            last = current;
        }

        _cursor = new(_shares.Read());
    }

    /// <summary>The value of a line of the second pass, or null if the first pass found it to be no sound sale.</summary>
    public LineValue? ValueOf(FeedLine line)
    {
        if (!_cursor!.TryFind(line.Position, out _current))
        {
            _current = default;
            return null;
        }

        if (_current.FaultyLine is { } faulty)
        {
            string cause = Invariant($"shares its amounts with line {faulty}, which is rejected");
            line.Reject(_number.On(line), cause, "Mend that line, and load the receipt whole");
        }

        return _current.Value;
    }

    /// <summary>Reports on the receipt whose first line has just been accepted.</summary>
    public void Accept(FeedLine line)
    {
        if (_current.Shipping != 0)
        {
            line.Counts.Takings.LeaveOut("shipping", _current.Shipping);
        }

        if (_current.Doubts == ReceiptDoubts.None)
        {
            return;
        }

        foreach (ReceiptDoubts doubt in Enum.GetValues<ReceiptDoubts>().Where(doubt => (_current.Doubts & doubt) != 0))
        {
            line.Warn(_number.On(line), Describe(doubt));
        }
    }

    /// <summary>Makes the return that stands for an accepted sale's share of its receipt's refund, if it has one.</summary>
    public bool TryMakeReturn(FeedLine line, in SaleRow sale, ref SaleRow returned)
    {
        if (_current.Returned is not { } value)
        {
            return false;
        }

        // A part refund does not say that any goods came back.
        long goodsSign = _current.IsWhollyRefunded ? -1 : 0;
        returned = sale with
        {
            Quantity = goodsSign * sale.Quantity,
            Cost = goodsSign * sale.Cost,
            ExternalId = sale.ExternalId is null ? null : $"{sale.ExternalId} refund",
        };
        value.CopyTo(ref returned);
        line.Counts.Takings.NoteDerived(returned, isEstimate: !_current.IsWhollyRefunded);
        return true;
    }

    public void Dispose()
    {
        _lines.Dispose();
        _shares.Dispose();
    }

    private static ulong HashOf(string? text) => text is null ? 0 : XxHash3.HashToUInt64(MemoryMarshal.AsBytes(text.AsSpan()));

    private UInt128 NumberOf(FeedLine line, in ReceiptLine known)
    {
        int field = _number.On(line);
        if (!line[field].IsEmpty && !LongCodes.HasLostDigits(line[field]))
        {
            _unspentDiscount = 0;
            return XxHash128.HashToUInt128(MemoryMarshal.AsBytes(line.Text(field).AsSpan()));
        }

        // A line with no usable number is a receipt on its own, unless the discount of the one above needs more lines to come off.
        if (_unspentDiscount > 0 && !known.Amounts.ChangeLines)
        {
            _unspentDiscount -= known.Value.SoldFor;
            return _previous.Number;
        }

        _unspentDiscount = Math.Abs(known.Amounts.Discount ?? 0) - Math.Abs(known.Value.ListValue);
        return (UInt128)line.Position;
    }

    private static SalesImportException TooLong(string fileName, in ReceiptLine line) => new(
        $"{fileName}, line {line.Line}: the receipt is over the limit of {Receipt.MostLines:N0} lines.",
        "Check that the mapping's receipt column tells receipts apart.");

    private IEnumerable<List<ReceiptLine>> Receipts(string fileName)
    {
        List<ReceiptLine> receipt = [];
        foreach (ReceiptLine line in _lines.Read())
        {
            if (receipt.Count > 0 && !line.Continues(receipt[^1]))
            {
                yield return receipt;
                receipt = [];
            }

            if (receipt.Count == Receipt.MostLines)
            {
                throw TooLong(fileName, line);
            }

            receipt.Add(line);
        }

        if (receipt.Count > 0)
        {
            yield return receipt;
        }
    }

    private string Describe(ReceiptDoubts doubt) => doubt switch
    {
        ReceiptDoubts.MissesSubtotal => DescribeShortfall(),
        ReceiptDoubts.DiscountNotOnGoods => "has a discount that is in neither its subtotal nor its total, so it was not taken off.",
        ReceiptDoubts.DiscountExceedsLines => "has a discount that is more than its lines are worth. They were counted as free.",
        ReceiptDoubts.AmountsDiffer => "has lines that give it different amounts, so they may not be the receipt's. The largest counted.",
        ReceiptDoubts.TaxMayBeIncluded => "has a total that does not show whether its prices include the tax. They were taken not to.",
        _ => "has the number and amounts of a receipt on another day or in another store. If they are one, its amounts counted twice.",
    };

    private string DescribeShortfall()
    {
        if (_shortfallsNamed == Wording.MostListed)
        {
            return "has lines that do not come to its subtotal either.";
        }

        _shortfallsNamed++;
        string difference = $"{Wording.Money(Math.Abs(_current.Shortfall))} {(_current.Shortfall > 0 ? "less" : "more")}";
        return $"has lines that come to {difference} than its subtotal, after its discount. The lines were stored as they are.";
    }
}
