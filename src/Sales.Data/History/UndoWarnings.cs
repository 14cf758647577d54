using static System.FormattableString;

namespace Sales.Data.History;

/// <summary>Says what undoing an import cannot put back.</summary>
internal sealed class UndoWarnings(SalesDbContext db, ImportRecord import, CancellationToken cancellationToken)
{
    public async Task<List<string>> ListAsync(SalesCount restored)
    {
        List<string> warnings = [];
        long pruned = import.Displaced - restored.Count;
        if (pruned > 0)
        {
            warnings.Add(Invariant($"{pruned:N0} of the sales that it displaced have been pruned, and cannot be brought back."));
        }

        if (import.Kind is null)
        {
            warnings.AddRange(await OfUnkeptSalesAsync().ConfigureAwait(false));
        }

        if (import.Source is DailySources.One or DailySources.Two)
        {
            warnings.AddRange(await OfTheRestOfTheDayAsync().ConfigureAwait(false));
        }

        return warnings;
    }

    // Format 1 deleted what it replaced. What shows of that is an earlier import with fewer sales than it stored.
    private async Task<List<string>> OfUnkeptSalesAsync()
    {
        ImportRecord undone = import;
        List<ImportRecord> overlapping = await db.Imports.AsNoTracking()
            .Where(earlier => earlier.Id < undone.Id && earlier.UndoneAt == null)
            .Where(earlier => earlier.Source == undone.Source || earlier.Source == DailySources.PythonTool)
            .Where(earlier => (earlier.FirstDate <= undone.LastDate && earlier.LastDate >= undone.FirstDate)
                || (earlier.ContentHash != null && earlier.ContentHash == undone.ContentHash))
            .OrderBy(earlier => earlier.Id).ToListAsync(cancellationToken).ConfigureAwait(false);

        List<string> warnings = [];
        foreach (ImportRecord earlier in overlapping)
        {
            long stored = await db.Sales.LongCountAsync(sale => sale.ImportId == earlier.Id, cancellationToken).ConfigureAwait(false);
            long kept = await db.Set<DisplacedSale>().LongCountAsync(sale => sale.ImportId == earlier.Id, cancellationToken)
                .ConfigureAwait(false);
            long gone = earlier.Stored - stored - kept;
            if (gone > 0)
            {
                warnings.Add(
                    Invariant($"{gone:N0} of the sales of import {earlier.Id} ({earlier.FileName}) were replaced ") +
                    "before replaced sales were kept, and cannot be brought back. Load that file again to have them.");
            }
        }

        return warnings;
    }

    private async Task<List<string>> OfTheRestOfTheDayAsync()
    {
        ImportRecord undone = import;
        List<int> others = await db.Imports
            .Where(other => other.ImportedAt == undone.ImportedAt && other.Id != undone.Id && other.UndoneAt == null)
            .Select(other => other.Id).ToListAsync(cancellationToken).ConfigureAwait(false);
        return
        [
            .. others.Select(other => Invariant($"The day's other file of sales is import {other}. Undo that too to undo the whole day.")),
            "The day's prices and the stores stay as they were last imported.",
        ];
    }
}
