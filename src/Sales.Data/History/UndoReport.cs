namespace Sales.Data;

/// <summary>What undoing an import did, or in a dry run would do.</summary>
/// <param name="ImportId">The import.</param>
/// <param name="FileName">Its file.</param>
/// <param name="Removed">The sales that it had added, and that are now gone.</param>
/// <param name="Restored">The sales that it had displaced, and that are back.</param>
/// <param name="Kept">The sales that it had added, and that stay because another import has them too.</param>
/// <param name="Warnings">What could not be put back as it was.</param>
public sealed record UndoReport(
    int ImportId, string FileName, SalesCount Removed, SalesCount Restored, SalesCount Kept, IReadOnlyList<string> Warnings)
{
    /// <summary>The change in the takings, unrounded.</summary>
    public decimal RevenueChange => Restored.Revenue - Removed.Revenue;
}
