using Sales.Import.Checking;

namespace Sales.Import.Settling;

/// <summary>A rejected line that is still on the list, with its store and date where they could be told.</summary>
internal sealed record OpenReject(long Id, int ImportId, int? StoreId, DateOnly? Date)
{
    public bool IsPlaced => StoreId is not null && Date is not null;

    public static IQueryable<OpenReject> Of(IQueryable<RejectedLine> lines) =>
        lines.Select(line => new OpenReject(line.Id, line.ImportId, line.StoreId, line.BusinessDate));

    public bool MayBeOf(StoreDay day) => (StoreId ?? day.StoreId) == day.StoreId && (Date ?? day.Date) == day.Date;
}
