namespace Sales.Tests.Querying;

/// <summary>A sale as a test states it: whatever does not matter has a default.</summary>
internal sealed record Line(decimal SoldFor)
{
    public static DateOnly UsualDate { get; } = new(2024, 3, 5);

    public DateOnly Date { get; init; } = UsualDate;

    public int Store { get; init; } = 1;

    public string Staff { get; init; } = "1";

    public string Sku { get; init; } = "1";

    public decimal Quantity { get; init; } = 1;

    public decimal ListValue { get; init; } = SoldFor;

    public decimal? Cost { get; init; }

    public decimal? Tax { get; init; }

    public string? Name { get; init; }

    public string? Category { get; init; }

    public AttributeSet? Attributes { get; init; }

    public int? Hour { get; init; } = 12;

    public string? Receipt { get; init; }

    public string Source { get; init; } = "till";

    /// <summary>The line of its file, by which a test can find the sale again.</summary>
    public long Number { get; init; }

    public DateTime Timestamp => Date.ToDateTime(new(Hour ?? 0, 0), DateTimeKind.Utc);
}
