using Sales.Data.Providers;
using Sales.Import.Checking;
using Sales.Import.Reading;

namespace Sales.Import.Mapped;

/// <summary>Reads a mapped line's own tax, as an amount or as a rate.</summary>
internal sealed class MappedTax(Mapping mapping, MappedFields fields)
{
    private const long OneHundredth = FixedPoint.One / 100;

    private readonly AmountChoice _amount = fields.ChooseAmount(mapping.Columns.Tax);
    private readonly RateChoice _percent = new(fields.Choose(mapping.Columns.TaxPercent, FieldKind.Amount));
    private readonly AmountChoice _discountedFrom = fields.ChooseAmount(mapping.Columns.DiscountedFrom);

    public bool IsMapped { get; } = mapping.Columns.Tax.Count + mapping.Columns.TaxPercent.Count > 0;

    /// <summary>A sale's amounts as they are written, with its tax beside them.</summary>
    public LineValue Read(FeedLine line, in SaleRow sale)
    {
        long? tax = _amount.Rounded(line);
        decimal? percent = _percent.Read(line);
        if (tax is { } written && sale.SoldFor != 0)
        {
            // Tills differ over whether a return's tax has a minus sign.
            tax = Math.Sign(sale.SoldFor) * Math.Abs(written);
        }

        if (mapping.PricesIncludeTax && Math.Abs(tax ?? 0) > Math.Abs(sale.SoldFor))
        {
            line.Reject(_amount.On(line), "is more than the amount that includes it", "Correct it, or turn off prices_include_tax");
        }

        if (tax == 0 && Math.Abs(sale.SoldFor) * percent / 100 > OneHundredth)
        {
            line.Warn(_percent.On(line), "is the rate of a line whose tax comes to nothing, so its takings may still include the tax.");
        }

        var value = new LineValue(sale.SoldFor, sale.ListValue, tax, percent);
        return HasTaxInDiscountAlone(line, value) ? WithTax(value).LessTax() : value;
    }

    private static LineValue WithTax(LineValue value) =>
        value with { SoldFor = value.SoldFor + value.Tax!.Value, ListValue = value.ListValue + value.Tax.Value };

    // One till may write a discount with the tax in one country, and without it in another.
    private bool HasTaxInDiscountAlone(FeedLine line, in LineValue value)
    {
        if (mapping.PricesIncludeTax)
        {
            return false;
        }

        long? gross = _discountedFrom.Optional(line);
        long tax = value.Tax ?? 0;
        return gross is not null && value.Discount != 0 && tax != 0 && Math.Abs(gross.Value) == Math.Abs(value.ListValue + tax);
    }
}
