using System.Globalization;

namespace Sales.Import.Mapped;

/// <summary>The keys of a mapping file.</summary>
internal static class MappingYaml
{
    public static Mapping Read(YamlSection yaml)
    {
        // Sales.Import.Http reads this section for itself.
        yaml.Section("http");
        return yaml.Finish(new Mapping
        {
            Source = yaml.Text("source") ?? "",
            Currency = yaml.Text("currency")?.ToUpperInvariant(),
            TimeZone = yaml.Text("time_zone"),
            DayStarts = yaml.Value("day_starts", "a time such as \"04:00\"", TimeOf),
            DateOrder = yaml.Choice<DateOrder>("date_order"),
            DecimalMark = yaml.Value<char>("decimal_mark", "\".\" or \",\"", text => text is "." or "," ? text[0] : null),
            Sheet = yaml.Text("sheet"),
            Encoding = yaml.Text("encoding"),
            Records = yaml.Text("records"),
            Lines = yaml.Text("lines"),
            Returns = yaml.Text("returns"),
            AmountRefund = yaml.Text("amount_refund"),
            OmitsEmpty = yaml.Flag("omits_empty"),
            MinorUnits = yaml.Flag("minor_units"),
            MinorDigits = yaml.Whole("minor_digits"),
            Store = yaml.Text("store"),
            Product = yaml.Text("product"),
            Columns = Columns(yaml.Section("columns")),
            PerReceipt = PerReceipt(yaml.Section("per_receipt")),
            Attributes = yaml.Section("attributes").Lists(),
            PricesIncludeTax = yaml.Flag("prices_include_tax"),
            SkipWhen = yaml.Section("skip_when").Lists(),
            KeepWhen = yaml.Section("keep_when").Lists(),
            ReturnWhen = yaml.Section("return_when").Lists(),
            LeaveOut = [.. yaml.Sections("leave_out").Select(LeaveOut)],
            AlsoCalled = yaml.Section("also_called").Lists(),
            FillDown = yaml.List("fill_down"),
            OptionalColumns = yaml.List("optional_columns"),
            Rules = Rules(yaml.Section("rules")),
        });
    }

    private static TimeOnly? TimeOf(string text) =>
        TimeOnly.TryParseExact(text, "H:mm", CultureInfo.InvariantCulture, DateTimeStyles.None, out TimeOnly time) ? time : null;

    private static MappingColumns Columns(YamlSection yaml) => yaml.Finish(new MappingColumns
    {
        Sku = yaml.List("sku"),
        Name = yaml.List("name"),
        Variant = yaml.List("variant"),
        Category = yaml.List("category"),
        Quantity = yaml.List("quantity"),
        UnitPrice = yaml.List("unit_price"),
        Total = yaml.List("total"),
        Discount = yaml.List("discount"),
        DiscountPercent = yaml.List("discount_percent"),
        DiscountedFrom = yaml.List("discounted_from"),
        Tax = yaml.List("tax"),
        TaxPercent = yaml.List("tax_percent"),
        UnitCost = yaml.List("unit_cost"),
        Cost = yaml.List("cost"),
        Date = yaml.List("date"),
        Time = yaml.List("time"),
        TimeZone = yaml.List("time_zone"),
        Currency = yaml.List("currency"),
        Store = yaml.List("store"),
        StoreName = yaml.List("store_name"),
        Postcode = yaml.List("postcode"),
        Staff = yaml.List("staff"),
        Receipt = yaml.List("receipt"),
        Id = yaml.List("id"),
    });

    private static ReceiptColumns PerReceipt(YamlSection yaml) => yaml.Finish(new ReceiptColumns
    {
        Discount = yaml.List("discount"),
        Subtotal = yaml.List("subtotal"),
        Shipping = yaml.List("shipping"),
        Tax = yaml.List("tax"),
        Total = yaml.List("total"),
        Refunded = yaml.List("refunded"),
    });

    private static LeaveOutRule LeaveOut(YamlSection yaml) =>
        yaml.Finish(new LeaveOutRule(yaml.Text("as") ?? "", yaml.Section("when").Lists()));

    private static MappingRules Rules(YamlSection yaml) => yaml.Finish(new MappingRules
    {
        RequiredFields = yaml.List("required_fields"),
        Equations = yaml.List("equations"),
        MinPrice = yaml.Number("min_price"),
        MaxQuantity = yaml.Number("max_quantity"),
        MaxDecimals = yaml.Whole("max_decimals"),
        ProductPrefix = yaml.Text("product_prefix"),
    });
}
