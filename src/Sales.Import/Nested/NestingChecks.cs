namespace Sales.Import.Nested;

/// <summary>What a mapping for nested JSON must be, whether it reads a file or a pull.</summary>
internal static class NestingChecks
{
    public static string? FaultOf(Mapping mapping) => mapping switch
    {
        { Returns: not null, Lines: null } => "returns is given without lines. Add the path of an order's line items.",
        { AmountRefund: not null, Lines: null } => "amount_refund is given without lines. Add the path of an order's line items.",
        { MinorDigits: < 0 or > 9 } or { MinorDigits: not null, MinorUnits: false } =>
            "minor_digits goes with minor_units: true, and is from 0 to 9. Change one of them.",
        { Lines: not null, Columns: { Id: not [], Receipt: [] } } =>
            "a line's id may be unique only within its order. Under columns, add the order's id, as in receipt: order.id.",
        { Lines: not null } when mapping.Columns.Id.Any(id => id.StartsWith(LinePath.OrderPrefix, StringComparison.Ordinal)) =>
            "id is the order's, so all but one of its lines would be dropped as repeats. Give the line's own id, or none.",
        _ => null,
    };
}
