namespace Sales.Data.History;

/// <summary>A <see cref="RejectedLine"/> that a later import mended or replaced, kept in case that import is undone.</summary>
internal sealed class ClosedReject
{
    public long Id { get; set; }

    public int ClosedBy { get; set; }

    public int ImportId { get; set; }

    public long Line { get; set; }

    public DateOnly? BusinessDate { get; set; }

    public int? StoreId { get; set; }

    public string Reason { get; set; } = "";

    public string Text { get; set; } = "";
}
