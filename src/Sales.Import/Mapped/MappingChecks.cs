using Sales.Import.Checking;
using Sales.Import.Nested;
using Sales.Import.Reading;

namespace Sales.Import.Mapped;

/// <summary>What a mapping must be, whether it came from YAML or from C#.</summary>
internal static class MappingChecks
{
    public static bool IsCurrencyCode(string text) => text.Length == 3 && text.All(char.IsAsciiLetterUpper);

    public static bool IsReserved(string source) => source is DailySources.One or DailySources.Two or DailySources.PythonTool;

    public static Mapping Checked(this Mapping mapping, string name)
    {
        if (FaultOf(mapping) is { } fault)
        {
            throw new SalesImportException($"{name}: {fault}");
        }

        return mapping;
    }

    private static string? FaultOf(Mapping mapping) => mapping switch
    {
        _ when string.IsNullOrWhiteSpace(mapping.Source) => "source is missing. Give the feed a name, as in source: web-shop.",
        _ when IsReserved(mapping.Source) => $"the source {mapping.Source} is a daily feed's. Choose another name.",
        { Source.Length: > Limits.CodeLength } or { Store.Length: > Limits.CodeLength } =>
            Invariant($"source or store is over the limit of {Limits.CodeLength} characters. Shorten it."),
        { Currency: { } currency } when !IsCurrencyCode(currency) =>
            $"the currency {Wording.Quote(currency)} is not a code. Give three capitals, as in GBP.",
        { TimeZone: { } zone and not Mapping.OffsetAsWritten } when ImportOptions.FindTimeZone(zone) is null =>
            $"the time_zone {Wording.Quote(zone)} is not known. Give a name such as Europe/London.",
        { DecimalMark: not (null or '.' or ',') } => "decimal_mark is neither a point nor a comma. Give one of them.",
        { Product: { } product } when product.Trim().Length is 0 or > Limits.CodeLength =>
            Invariant($"product is blank or over the limit of {Limits.CodeLength} characters. Change it."),
        { Columns: { Sku: [], Name: [] }, Product: null } =>
            "no column is given for sku. Under columns, add sku: and the column's name.",
        { Columns: { Total: [], UnitPrice: [] } } =>
            "no column gives an amount. Under columns, add total: or unit_price: and the column's name.",
        _ when mapping.Rules.Equations.FirstOrDefault(equation => !Equation.IsValid(equation)) is { } faulty =>
            $"the equation {Wording.Quote(faulty)} cannot be read. Write it as in \"[Qty] * [Price] = [Total] within 0.01\".",
        { Rules.MaxDecimals: < 0 } => "max_decimals is negative. Give 0 or more.",
        { Columns.Receipt: [] } when MappedColumns.OfReceipt(mapping) is not [] =>
            "per_receipt needs to know which lines make a receipt. Under columns, add receipt: and the column's name.",
        _ when mapping.LeaveOut.Any(rule => string.IsNullOrWhiteSpace(rule.Name) || rule.When.Count == 0) =>
            "each item of leave_out needs a name and a condition, as in {as: tips, when: {Item: Tip}}.",
        _ => FaultInAttributes(mapping) ?? NestingChecks.FaultOf(mapping),
    };

    private static string? FaultInAttributes(Mapping mapping)
    {
        HashSet<string> names = [];
        foreach (string name in mapping.Attributes.Keys)
        {
            if (Facet.FaultInAttributeName(name) is { } fault)
            {
                return $"an attribute cannot be named {Wording.Quote(name)}, as {fault}. Choose another name.";
            }

            if (!names.Add(Facet.Named(name).Name))
            {
                return $"two attributes are named {Wording.Quote(name)}, as letter case does not count. Rename one.";
            }
        }

        return null;
    }
}
