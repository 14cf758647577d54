namespace Sales.Import.Mapped.Receipts;

/// <summary>What a line is to its receipt.</summary>
internal enum LineRole : byte
{
    Sale,

    /// <summary>No sale, such as a tip. The receipt's subtotal or total may still count it.</summary>
    LeftOut,

    /// <summary>A line that will be rejected.</summary>
    Faulty,

    /// <summary>A line that will be rejected, on which the receipt's own amounts cannot be read.</summary>
    FaultyAmounts,
}

/// <summary>What a receipt needs to know of a line. Texts are held as hashes, so that every line has the same size on disk.</summary>
internal readonly record struct ReceiptLine : IComparable<ReceiptLine>
{
    /// <summary>The receipt's number.</summary>
    public UInt128 Number { get; init; }

    public ulong Store { get; init; }

    /// <summary>The business date, unless it cannot be read.</summary>
    public DateOnly? Date { get; init; }

    public DateTime Timestamp { get; init; }

    /// <inheritdoc cref="IPositioned.Position" />
    public long Position { get; init; }

    /// <summary>The line of the file, for messages.</summary>
    public long Line { get; init; }

    public LineRole Role { get; init; }

    /// <summary>A sale's SKU, or the name under which a line is left out.</summary>
    public ulong Label { get; init; }

    /// <summary>The line's own id, or 0 if it has none.</summary>
    public ulong Id { get; init; }

    public LineValue Value { get; init; }

    /// <summary>The receipt's amounts, as far as they stand on this line.</summary>
    public ReceiptAmounts Amounts { get; init; }

    /// <summary>Brings the lines of each receipt together.</summary>
    public int CompareTo(ReceiptLine other) =>
        (Number, Store, Timestamp, Position).CompareTo((other.Number, other.Store, other.Timestamp, other.Position));

    /// <summary>Whether this line, which sorts straight after another, is on the same receipt. Tills use numbers again each day.</summary>
    public bool Continues(in ReceiptLine previous)
    {
        const int LongestTabHours = 6;

        bool isSameDay = Date == previous.Date || Date is null || previous.Date is null;
        bool runsPastMidnight = Timestamp - previous.Timestamp < TimeSpan.FromHours(LongestTabHours);
        return Number == previous.Number && Store == previous.Store && (isSameDay || runsPastMidnight);
    }
}
