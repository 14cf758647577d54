using Microsoft.Extensions.Logging;
using Sales.Import.Checking;
using Sales.Import.Reading;
using Sales.Import.Storing;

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
                contents.Add(await FeedContent.OpenAsync(file, run.CancellationToken));
            }

            return await run.ExecuteAsync(options.Date, logger, () => WriteAsync(contents));
        }
        finally
        {
            contents.ForEach(content => content.Dispose());
        }
    }

    private void CheckSettings(int files)
    {
        mapping.Checked("The mapping");
        string? fault = options switch
        {
            { Replace: true, Append: true } => "Sales cannot be both replaced and appended. Give one of --replace and --append.",
            { IsWholeDay: true } when options.Date is null || options.Append || files > 1 =>
                "A whole day is one file with a date, and cannot be appended to. Change the options.",
            { Date: null } when mapping.Columns.Date is [] =>
                "The mapping has no date column. Add one, or give the business date with --date.",
            { Date.Year: < 1900 or >= 2200 } => $"{options.Date:O} is not in the years 1900 to 2199. Correct it.",
            _ => null,
        };
        if (fault is not null)
        {
            throw new SalesImportException(fault);
        }
    }

    private async Task WriteAsync(List<FeedContent> contents)
    {
        await run.Writer.LockSharedTablesAsync();
        var stores = new MappedStores(mapping.Source, await run.Db.Stores.AsNoTracking().ToListAsync(run.CancellationToken));
        foreach (FeedContent content in contents)
        {
            Ledger ledger = await Ledger.OpenAsync(run, [mapping.Source], options.Date);
            if (options is { IsWholeDay: true, Date: { } date })
            {
                await ledger.TakeWholeDayAsync(date);
            }

            await run.WriteAsync(new MappedFeed(mapping, options, stores), content, ledger, PrepareAsync);
            await run.SettleAsync(ledger, stores.NameOf);
        }

        run.RequireFewRejects();
        run.HasOtherChanges |= stores.HasNewDetails;
    }

    private async Task PrepareAsync(Batch batch)
    {
        await run.Writer.SaveAsync(batch.Stores.AsEnumerable().Reverse().DistinctBy(store => store.Id));
        foreach (IGrouping<DateOnly, Product> day in batch.Products.GroupBy(product => product.Date))
        {
            Sku[] skus = [.. day.Select(product => product.Sku)];
            Dictionary<Sku, Product> stored = await run.Db.Products.AsNoTracking()
                .Where(product => product.Date == day.Key && EF.Parameter(skus).Contains(product.Sku))
                .ToDictionaryAsync(product => product.Sku, run.CancellationToken);
            Product[] changed = [.. day.Where(product => Supersedes(product, stored.GetValueOrDefault(product.Sku)))];
            await run.Writer.SaveAsync(changed);
            run.HasOtherChanges |= changed is not [];
        }
    }

    // A listed price is never overwritten. One that was inferred is, with the sales that it came from.
    private bool Supersedes(Product product, Product? old)
    {
        return old is null || (options.Replace && old.IsInferred && Details(old) != Details(product));

        static (decimal, decimal?, string?, string?) Details(Product product) =>
            (product.Price, product.Cost, product.Name, product.Category);
    }
}
