namespace Sales.Import.Mapped.Receipts;

/// <summary>What holds for all the receipts of a file.</summary>
/// <param name="Unit">The currency's smallest unit, in ten-thousandths.</param>
/// <param name="PricesIncludeTax">Whether the mapping says that they do.</param>
/// <param name="LacksDiscount">Whether the file lacks the column of discounts, so that only the subtotal shows them.</param>
internal sealed record ReceiptTerms(long Unit, bool PricesIncludeTax = false, bool LacksDiscount = false);

/// <summary>Shares one receipt's discount, tax and refund among its sale lines. The order of the lines makes no difference.</summary>
internal sealed class Receipt
{
    public const int MostLines = 100_000;

    private readonly ReceiptTerms _terms;
    private readonly ReceiptAmounts _amounts;
    private readonly LineValue[] _values;
    private readonly ReceiptBalance _balance;
    private ReceiptDoubts _doubts;

    private Receipt(ReceiptLine[] sales, IEnumerable<ReceiptLine> leftOut, ReceiptAmounts amounts, ReceiptTerms terms)
    {
        _terms = terms;
        _values = Array.ConvertAll(sales, sale => sale.Value);
        bool isAllReturns = _values.Any(value => value.SoldFor < 0) && !_values.Any(value => value.SoldFor > 0);
        _amounts = isAllReturns ? amounts.OfReturns() : amounts;
        _balance = new(_values, leftOut, _amounts, terms, direction: isAllReturns ? -1 : 1);
        _doubts = _balance.Doubts;
    }

    public static ReceiptAmounts AmountsOf(IEnumerable<ReceiptLine> lines) =>
        lines.Aggregate(default(ReceiptAmounts), (amounts, line) => amounts.With(line.Amounts));

    /// <summary>A share for each sale line.</summary>
    /// <param name="lines">All the receipt's lines.</param>
    /// <param name="terms">What holds for the whole file.</param>
    /// <param name="doubts">What is known to be amiss already.</param>
    public static IEnumerable<LineShare> Share(IReadOnlyList<ReceiptLine> lines, ReceiptTerms terms, ReceiptDoubts doubts = default)
    {
        ReceiptAmounts amounts = AmountsOf(lines);
        ReceiptLine[] saleLines = [.. lines.Where(line => line.Role == LineRole.Sale).OrderBy(line => line.Position)];
        long? faultyLine = lines.Where(line => Spoils(line, amounts)).Min(line => (long?)line.Line);
        if (saleLines is [] || faultyLine is not null)
        {
            return saleLines.Select(line => new LineShare { Position = line.Position, Value = line.Value, FaultyLine = faultyLine });
        }

        // An odd penny goes to the same product however the file is sorted.
        ReceiptLine[] sales = [.. saleLines.DistinctBy(IdentityOf).OrderBy(line => (line.Label, line.Value.SoldFor, line.Value.ListValue))];
        var receipt = new Receipt(sales, lines.Where(line => line.Role == LineRole.LeftOut), amounts, terms);
        receipt._doubts |= doubts;
        if (lines.Any(line => line.Amounts.Contradict(amounts)))
        {
            receipt._doubts |= ReceiptDoubts.AmountsDiffer;
        }

        // A line that repeats an id is dropped later, and gets its twin's share so that it is seen to have the same content.
        var shares = sales.Select(IdentityOf).Zip(receipt.ShareOut()).ToDictionary();
        LineShare[] inFileOrder = Array.ConvertAll(saleLines, line => shares[IdentityOf(line)] with { Position = line.Position });
        inFileOrder[0] = inFileOrder[0] with
        {
            Shipping = receipt._balance.Shipping,
            Doubts = receipt._doubts,
            Shortfall = receipt._balance.Shortfall,
        };
        return inFileOrder;
    }

    private static bool Spoils(in ReceiptLine line, in ReceiptAmounts amounts) =>
        line.Role == LineRole.FaultyAmounts || (line.Role == LineRole.Faulty && amounts.ChangeLines);

    private static (ulong Id, bool IsReturn, long Position) IdentityOf(ReceiptLine line) =>
        (line.Id, line.Value.SoldFor < 0, line.Id == 0 ? line.Position : 0);

    private IEnumerable<LineShare> ShareOut()
    {
        TakeOffDiscount();
        Change((value, _) => value.WithTaxFromRate(_balance.PricesIncludeTax));
        AddTax();
        if (_balance.PricesIncludeTax)
        {
            Change((value, _) => value.LessTax());
        }

        long refunded = Math.Abs(_amounts.Refunded ?? 0);
        if (refunded == 0)
        {
            return _values.Select(value => new LineShare { Value = value });
        }

        return refunded >= _balance.Total ? _values.Select(WhollyRefunded) : PartlyRefunded(refunded);
    }

    private void TakeOffDiscount()
    {
        long[] weights = ValuesWithSignOf(_balance.Discount);
        long discount = long.MinMagnitude(_balance.Discount, weights.Sum());
        if (discount != _balance.Discount)
        {
            _doubts |= ReceiptDoubts.DiscountExceedsLines;
        }

        long[] shares = Shares.Of(discount, weights, _terms.Unit);
        Change((value, index) => value with { SoldFor = value.SoldFor - shares[index] });
    }

    private void AddTax()
    {
        if (_amounts.Tax is not { } tax)
        {
            return;
        }

        // Lines that give their own tax leave over only what fell on the shipping, or what rounding lost.
        long carried = _values.Sum(value => value.Tax ?? 0);
        bool linesGiveOwnTax = carried != 0 && _values.All(value => value.Tax is not null);
        if (linesGiveOwnTax && _balance.Shipping != 0)
        {
            return;
        }

        long uncarried = GoodsShareOf(tax) - carried;
        long[] shares = Shares.Of(uncarried, TaxWeights(uncarried), _terms.Unit);
        Change((value, index) => value with { Tax = (value.Tax ?? 0) + shares[index] });
    }

    private long GoodsShareOf(long tax)
    {
        long goods = _values.Sum(value => value.SoldFor);
        long shipping = _balance.Shipping;
        bool haveOppositeSigns = Math.Sign(goods) * Math.Sign(shipping) < 0;
        bool shippingBearsShare = shipping != 0 && !haveOppositeSigns && (_balance.PricesIncludeTax || goods == 0);
        return shippingBearsShare ? Shares.PartOf(tax, goods, goods + shipping, _terms.Unit) : tax;
    }

    // In an exchange the return takes back its own tax, unless the lines so nearly cancel out that no rate explains what is left.
    private long[] TaxWeights(long tax)
    {
        long[] values = Array.ConvertAll(_values, value => value.SoldFor);
        long goods = values.Sum();
        bool isOneRate = Math.Sign(goods) == Math.Sign(tax) && Math.Abs(tax) <= Math.Abs(goods) / 2;
        return isOneRate ? values : ValuesWithSignOf(tax);
    }

    private static LineShare WhollyRefunded(LineValue value) =>
        new() { Value = value, Returned = new(-value.SoldFor, -value.ListValue, -value.Tax), IsWhollyRefunded = true };

    private IEnumerable<LineShare> PartlyRefunded(long refunded)
    {
        long[] weights = ValuesWithSignOf(1);
        long[] refunds = RefundedPartOf(_values.Sum(value => value.SoldFor));
        long[] taxes = RefundedPartOf(_values.Sum(value => value.Tax ?? 0));
        foreach ((int index, LineValue value) in _values.Index())
        {
            var returned = new LineValue(-refunds[index], -refunds[index], value.Tax is null ? null : -taxes[index]);
            bool hasRefund = refunds[index] != 0 || taxes[index] != 0;
            yield return new() { Value = value, Returned = hasRefund ? returned : null };
        }

        long[] RefundedPartOf(long amount) =>
            Shares.Of(Shares.PartOf(Math.Max(amount, 0), refunded, _balance.Total, _terms.Unit), weights, _terms.Unit);
    }

    /// <summary>The values of the sales for a positive amount, or of the returns for a negative one. Other lines weigh nothing.</summary>
    private long[] ValuesWithSignOf(long amount) =>
        Array.ConvertAll(_values, value => Math.Sign(value.SoldFor) == Math.Sign(amount) ? value.SoldFor : 0);

    private void Change(Func<LineValue, int, LineValue> change)
    {
        for (int index = 0; index < _values.Length; index++)
        {
            _values[index] = change(_values[index], index);
        }
    }
}
