namespace Sales.Import;

/// <summary>The columns that hold amounts of a whole receipt. Each counts once, whether it stands on one line or on every line.</summary>
/// <remarks>Of several columns, a line uses the first that is not blank. An amount may be a sum, such as <c>paid - tip</c>.</remarks>
public sealed record ReceiptColumns
{
    /// <summary>All that was taken off the receipt. What its lines do not already carry is spread over them by value.</summary>
    public IReadOnlyList<string> Discount { get; init; } = [];

    /// <summary>What the goods came to after the discount. A receipt whose lines come to something else is warned of.</summary>
    public IReadOnlyList<string> Subtotal { get; init; } = [];

    /// <summary>The charge for delivery, which is no revenue.</summary>
    public IReadOnlyList<string> Shipping { get; init; } = [];

    /// <summary>The tax, which is spread over the lines by value.</summary>
    public IReadOnlyList<string> Tax { get; init; } = [];

    /// <summary>What the customer paid. Prices include the tax where this is <see cref="Subtotal"/> plus <see cref="Shipping"/>.</summary>
    public IReadOnlyList<string> Total { get; init; } = [];

    /// <summary>What was paid back of <see cref="Total"/>. The goods' share of it becomes returns on the receipt's date.</summary>
    public IReadOnlyList<string> Refunded { get; init; } = [];
}
