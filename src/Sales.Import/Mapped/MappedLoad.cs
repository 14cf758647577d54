using Microsoft.Extensions.Logging;
using Sales.Import.Checking;
using Sales.Import.Nested;
using Sales.Import.Reading;
using Sales.Import.Settling;
using Sales.Import.Storing;
using Sales.Import.Values;

namespace Sales.Import.Mapped;

/// <summary>One load of some files through a mapping.</summary>
internal sealed class MappedLoad(ImportRun run, Mapping mapping, LoadOptions options)
{
    public async Task<ImportReport> RunAsync(IReadOnlyList<FeedFile> files, ILogger? logger)
    {
        CheckSettings(files.Count);
        List<FeedContent> contents = [];
        try
        {
            // Every file is fetched and decoded before the database is locked.
            foreach (FeedFile file in files)
            {
                int first = contents.Count;
                contents.AddRange(await FeedContent.OpenAllAsync(file, mapping.Encoding, run.CancellationToken).ConfigureAwait(false));
                contents[first..].ForEach(content => content.Nesting = Nesting.Of(mapping, file, content));
            }

            return await run.ExecuteAsync(options.Date, logger, () => WriteAsync(contents)).ConfigureAwait(false);
        }
        finally
        {
            contents.ForEach(content => content.Dispose());
        }
    }

    private void CheckSettings(int files)
    {
        mapping.Checked("The mapping");
        Years.Require(options.Date);
        SalesImportException? fault = options switch
        {
            { Replace: true, Append: true } =>
                new("Sales cannot be both replaced and appended.", $"Give one of {Setting.Replace} and {Setting.Append}."),
            { IsWholeDay: true } when options.Date is null || options.Append || files > 1 =>
                new("A whole day is one file with a date, and cannot be appended to.", "Change the options."),
            { Date: null } when mapping.Columns.Date is [] =>
                new("The mapping has no date column.", $"Add one, or give the business date with {Setting.Date}."),
            _ => null,
        };
        if (fault is not null)
        {
            throw fault;
        }
    }

    private async Task WriteAsync(List<FeedContent> contents)
    {
        await run.Writer.LockSharedTablesAsync().ConfigureAwait(false);
        var stores = new MappedStores(mapping.Source, await run.Db.Stores.AsNoTracking().ToListAsync(run.CancellationToken)
            .ConfigureAwait(false));
        ProductSpellings spellings = await ProductSpellings.OfAsync(run.Db, mapping.Columns, run.CancellationToken).ConfigureAwait(false);
        MendedRejects? mended = await MendedRejects.LoadAsync(run, mapping.Source).ConfigureAwait(false);
        foreach (FeedContent content in contents)
        {
            var feed = new MappedFeed(content.Nesting?.Flattened ?? mapping, options, stores, content, spellings);
            var writer = new FileWriter(run, feed, content)
            {
                Prepare = PrepareAsync,
                Placement = options.IsWholeDay ? null : Placement.Of(mapping, options),
            };
            StoredFile file = await run.WriteAsync(writer).ConfigureAwait(false);
            var claim = new Claim(run, [file], stores.NameOf) { IsForEveryStore = options.IsWholeDay, Mended = mended };
            await run.SettleAsync(claim).ConfigureAwait(false);
        }

        run.RequireFewRejects();
        run.HasOtherChanges |= stores.HasNewDetails;
        if (mended is not null)
        {
            await mended.CloseAsync().ConfigureAwait(false);
        }
    }

    private async Task PrepareAsync(Batch batch)
    {
        await run.Writer.SaveAsync(batch.Stores.AsEnumerable().Reverse().DistinctBy(store => store.Id)).ConfigureAwait(false);
        foreach (IGrouping<DateOnly, Product> day in batch.Products.GroupBy(product => product.Date))
        {
            Sku[] skus = [.. day.Select(product => product.Sku)];
            Dictionary<Sku, Product> stored = await run.Db.Products.AsNoTracking()
                .Where(product => product.Date == day.Key && EF.Parameter(skus).Contains(product.Sku))
                .ToDictionaryAsync(product => product.Sku, run.CancellationToken).ConfigureAwait(false);
            bool mayOverwrite = options.Replace && stored.Count > 0 && !await IsSharedAsync(day.Key).ConfigureAwait(false);
            Product[] changed =
                [.. day.Where(product => stored.GetValueOrDefault(product.Sku) is not { } old || (mayOverwrite && Outdates(product, old)))];
            await run.Writer.SaveAsync(changed).ConfigureAwait(false);
            run.HasOtherChanges |= changed is not [];
        }
    }

    // Another mapped feed's sales of the day may be what a product was inferred from.
    private Task<bool> IsSharedAsync(DateOnly date)
    {
        string[] sources = [mapping.Source, DailySources.One, DailySources.Two, DailySources.PythonTool];
        return run.Db.Imports.AnyAsync(
            import => !sources.Contains(import.Source) && import.FirstDate <= date && import.LastDate >= date, run.CancellationToken);
    }

    // A listed price is never overwritten. One that was inferred is, with the sales that it came from.
    private static bool Outdates(Product product, Product old) =>
        old.IsInferred && (old.Price, old.Cost, old.Name, old.Category) != (product.Price, product.Cost, product.Name, product.Category);
}
