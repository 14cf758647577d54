using Sales.Import.Storing;

namespace Sales.Import.Mapped;

/// <summary>Writes each day's products as a mapped feed's sales show them. A replace overwrites those that it inferred before.</summary>
internal sealed class InferredProducts(ImportRun run, string source)
{
    private HashSet<DateOnly>? _sharedDates;

    public async Task WriteAsync(List<Product> products)
    {
        int changed;
        if (run.Options.Replace)
        {
            _sharedDates ??= await SharedDatesAsync().ConfigureAwait(false);
            ILookup<bool, Product> isShared = products.ToLookup(product => _sharedDates.Contains(product.Date));
            changed = await run.Writer.InferAsync(isShared[true], overwrite: false).ConfigureAwait(false)
                + await run.Writer.InferAsync(isShared[false], overwrite: true).ConfigureAwait(false);
        }
        else
        {
            changed = await run.Writer.InferAsync(products, overwrite: false).ConfigureAwait(false);
        }

        run.HasOtherChanges |= changed > 0;
    }

    // On these dates, another mapped feed's sales may be what a product was inferred from.
    private async Task<HashSet<DateOnly>> SharedDatesAsync()
    {
        string[] sources = [source, DailySources.One, DailySources.Two, DailySources.PythonTool];
        var spans = await run.Db.Imports
            .Where(import => !sources.Contains(import.Source) && import.FirstDate != null && import.LastDate != null)
            .Select(import => new { First = import.FirstDate!.Value, Last = import.LastDate!.Value })
            .Distinct().ToListAsync(run.CancellationToken).ConfigureAwait(false);
        return
        [
            .. spans.SelectMany(span => Enumerable.Range(span.First.DayNumber, span.Last.DayNumber - span.First.DayNumber + 1))
                .Select(DateOnly.FromDayNumber),
        ];
    }
}
