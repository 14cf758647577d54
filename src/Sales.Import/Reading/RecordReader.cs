using Sales.Import.Nested;

namespace Sales.Import.Reading;

/// <summary>Why a record cannot be split into its fields with confidence.</summary>
internal sealed record Defect(string Cause, string Mend);

/// <summary>Reads a feed's fields from a file of any format, a record at a time. A span lasts until the next record.</summary>
internal abstract class RecordReader : IDisposable
{
    /// <summary>The line on which the record starts.</summary>
    public abstract long Line { get; }

    /// <summary>The record's number, where <see cref="Line"/> is not enough to find it.</summary>
    public virtual long? Ordinal => null;

    /// <summary>The record as the file has it.</summary>
    public abstract string Text { get; }

    /// <summary>The header as the file has it, if it has one.</summary>
    public virtual string? Header => null;

    /// <summary>The worksheet that is read, if the file is a workbook.</summary>
    public virtual string? Sheet => null;

    /// <summary>Roughly how much of the file has been read, from 0 to 1.</summary>
    public abstract double Fraction { get; }

    /// <summary>Why the file may not hold all that it should, once it has been read to its end.</summary>
    public virtual string? Doubt => null;

    public Defect? Defect { get; protected set; }

    /// <summary>The rows passed over so far because they hold no data.</summary>
    public long Skipped { get; protected set; }

    /// <summary>What the user should know of how the file was taken, each to follow the file's name.</summary>
    public IReadOnlyList<string> Warnings { get; protected set; } = [];

    /// <summary>Whether a spreadsheet does not show the record.</summary>
    public virtual bool IsHidden => false;

    /// <summary>A field's value as trimmed UTF-8. It is empty if the field is blank, null or absent.</summary>
    public abstract ReadOnlySpan<byte> this[int field] { get; }

    public static RecordReader Open(FeedContent content, IReadOnlyList<Field> fields, string? sheet = null) => content switch
    {
        { Nesting: { } nesting } => new NestedRecords(content, fields, nesting),
        { Format: FeedFormat.Json } => new JsonRecords(content, fields),
        _ => new TableRecords(content, fields, sheet),
    };

    /// <summary>The names of the columns or keys of a file that no feed describes.</summary>
    public static IReadOnlyList<string> NamesIn(FeedContent content, string? sheet) => content switch
    {
        { Nesting: { } nesting } => NestedRecords.PathsIn(content, nesting),
        { Format: FeedFormat.Json } => JsonRecords.KeysIn(content),
        _ => TableLayout.Guess(content, sheet),
    };

    public abstract bool Read();

    /// <summary>Whether the file itself marks the value as a number, so that its decimal mark is a point.</summary>
    public abstract bool IsNumber(int field);

    /// <summary>The record's first cell that is not blank, where a totals row has its label. JSON has no such rows.</summary>
    public virtual ReadOnlySpan<byte> FirstCell() => [];

    /// <summary>Refuses a file in which no record has had some field. Call it at the end.</summary>
    public virtual void RequireEveryField()
    {
    }

    public abstract void Dispose();
}
