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
    private readonly InferredProducts _products = new(run, mapping.Source);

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
                foreach (FeedContent content in contents[first..])
                {
                    content.Nesting = Nesting.Of(mapping, file, content);
                }
            }

            return await run.ExecuteAsync(options.Date, logger, () => WriteAsync(contents)).ConfigureAwait(false);
        }
        finally
        {
            contents.ForEach(content => content.Dispose());
        }
    }

    /// <summary>Loads files that are open already, and leaves them open.</summary>
    public Task<ImportReport> RunAsync(List<FeedContent> contents, ILogger? logger)
    {
        CheckSettings(contents.Count);
        return run.ExecuteAsync(options.Date, logger, () => WriteAsync(contents));
    }

    private void CheckSettings(int files)
    {
        mapping.Checked("The mapping");
        Years.Require(options.Date);
        if (options.Replace && options.Append)
        {
            throw new SalesImportException(
                "Sales cannot be both replaced and appended.", $"Give one of {Setting.Replace} and {Setting.Append}.");
        }

        if (options.IsWholeDay && (options.Date is null || options.Append || files > 1))
        {
            throw new SalesImportException("A whole day is one file with a date, and cannot be appended to.", "Change the options.");
        }

        if (options.Date is null && mapping.Columns.Date is [])
        {
            throw new SalesImportException("The mapping has no date column.", $"Add one, or give the business date with {Setting.Date}.");
        }
    }

    private async Task WriteAsync(List<FeedContent> contents)
    {
        await run.Writer.LockSharedTablesAsync().ConfigureAwait(false);
        List<Store> storedStores = await run.Db.Stores.AsNoTracking().ToListAsync(run.CancellationToken).ConfigureAwait(false);
        var stores = new MappedStores(mapping.Source, storedStores);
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
            var claim = new Claim(run, [file], stores.NameOf)
            {
                IsForEveryStore = options.IsWholeDay,
                HasSourceOfBuiltInMapping = BuiltInMappings.Names.Contains(file.Record.Source),
                Mended = mended,
            };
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
        IEnumerable<Store> latestOfEach = batch.Stores.AsEnumerable().Reverse().DistinctBy(store => store.Id);
        await run.Writer.SaveAsync(latestOfEach).ConfigureAwait(false);
        await _products.WriteAsync(batch.Products).ConfigureAwait(false);
    }
}
