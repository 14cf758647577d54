using System.Text;

namespace Sales.Import.Reading;

/// <summary>The rows of a CSV file or a worksheet, with no notion of a header.</summary>
internal abstract class Rows : IDisposable
{
    public abstract long Line { get; }

    public abstract int Count { get; }

    public abstract string Text { get; }

    public abstract double Fraction { get; }

    public Defect? Defect { get; protected set; }

    /// <summary>Whether the row is plainly empty. It is quick, and may miss a row of unusual spaces.</summary>
    public abstract bool IsBlank { get; }

    /// <summary>Whether a spreadsheet does not show the row.</summary>
    public virtual bool IsHidden => false;

    /// <summary>A cell as trimmed UTF-8. One past the end of the row is empty.</summary>
    public abstract ReadOnlySpan<byte> this[int column] { get; }

    public abstract bool Read();

    public virtual bool IsNumber(int column) => false;

    /// <summary>Whether a cell only continues one that is merged down from an earlier row, and so repeats its value.</summary>
    public virtual bool IsMerged(int column) => false;

    /// <summary>Refuses a row that is really several, which a pair of stray quotes has joined.</summary>
    public virtual void RequireOneRow(int width)
    {
    }

    public string[] Cells() => [.. Enumerable.Range(0, Count).Select(column => Encoding.UTF8.GetString(this[column]))];

    public abstract void Dispose();
}
