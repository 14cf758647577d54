using Sales.Data.Querying;

namespace Sales.Data.Upkeep;

/// <summary>Finds the imports that still have rejected lines.</summary>
internal static class RejectCheck
{
    public static async Task<List<Finding>> FindAsync(QuerySession session, DateRange dates)
    {
        SalesDbContext db = session.Db;
        CancellationToken cancellationToken = session.CancellationToken;
        List<Place> places = await db.RejectedLinesBetween(dates.First, dates.Last)
            .GroupBy(line => new { line.ImportId, line.StoreId, line.BusinessDate })
            .Select(lines => new Place(lines.Key.ImportId, lines.Key.StoreId, lines.Key.BusinessDate, lines.LongCount()))
            .ToListAsync(cancellationToken).ConfigureAwait(false);
        if (places.Count == 0)
        {
            return [];
        }

        ILookup<int, Place> byImport = places.ToLookup(place => place.ImportId);
        int[] ids = [.. byImport.Select(import => import.Key)];
        List<ImportRecord> imports = await db.Imports.AsNoTracking().Where(import => ids.Contains(import.Id)).OrderBy(import => import.Id)
            .ToListAsync(cancellationToken).ConfigureAwait(false);
        Func<int, string> nameOf = await session.StoreNamesAsync().ConfigureAwait(false);
        return
        [
            .. imports.Select(import => new UnmendedRejects(import.Id, import.FileName, import.Source, byImport[import.Id].Sum(Lines))
            {
                Stores = StoresOf(byImport[import.Id], nameOf),
                Dates = DatesOf(byImport[import.Id], import, dates),
            }),
        ];
    }

    private static long Lines(Place place) => place.Lines;

    // A line whose store could not be told may belong to any.
    private static string[] StoresOf(IEnumerable<Place> places, Func<int, string> nameOf)
    {
        string?[] stores = [.. places.Select(place => place.StoreId is { } id ? nameOf(id) : null).Distinct()];
        return stores.Contains(null) ? [] : [.. stores.OfType<string>().Order(StringComparer.Ordinal)];
    }

    // A line whose date could not be told may belong to any date of its file.
    private static DateOnly[] DatesOf(IEnumerable<Place> places, ImportRecord import, DateRange asked)
    {
        if (places.All(place => place.Date is not null))
        {
            return [.. places.Select(place => place.Date!.Value).Distinct().Order()];
        }

        return import is { FirstDate: { } first, LastDate: { } last } ? [.. new DateRange(first, last).Within(asked).Dates] : [];
    }

    private sealed record Place(int ImportId, int? StoreId, DateOnly? Date, long Lines);
}
