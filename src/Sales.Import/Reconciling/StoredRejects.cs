namespace Sales.Import.Reconciling;

/// <summary>The lines that were rejected from the days of a reconciliation.</summary>
internal sealed class StoredRejects(IEnumerable<RejectedLine> lines, Dictionary<int, string> storeNames)
{
    private readonly ILookup<DateOnly?, RejectedLine> _byDate = lines.ToLookup(line => line.BusinessDate);

    /// <summary>The lines that may belong to a day, which include those whose date or store could not be told.</summary>
    public RejectedLine[] Of(DayKey day)
    {
        IEnumerable<RejectedLine> undated =
            _byDate[null].Where(line => line.Import.FirstDate <= day.Date && line.Import.LastDate >= day.Date);
        return [.. _byDate[day.Date].Concat(undated).Where(line => MayBeOf(line, day.Store))];
    }

    private bool MayBeOf(RejectedLine line, string? store) =>
        store is null || line.StoreId is not { } id || storeNames.GetValueOrDefault(id) == store;
}
