using Sales.Data.Providers;
using Sales.Import.Values;

namespace Sales.Import.Checking;

/// <summary>The one checking step of every feed. It decides whether each line is skipped, repeated, rejected or accepted.</summary>
/// <param name="feed">The feed.</param>
/// <param name="line">Its file.</param>
/// <param name="importId">The id of the file's record.</param>
/// <param name="rules">The app's own rules.</param>
/// <param name="rejectsAllowed">How many lines may be rejected. Past that the rest are only counted, as nothing will be stored.</param>
internal sealed class SaleChecker(SaleFeed feed, FeedLine line, int importId, IReadOnlyList<SaleRule> rules, long rejectsAllowed)
    : IDisposable
{
    private readonly SeenIds _ids = new();

    /// <summary>The stores and dates that the file covers so far.</summary>
    public Coverage Coverage { get; } = new(feed.Date);

    /// <summary>Whether any accepted sale has an id of its own.</summary>
    public bool HasIds { get; private set; }

    private bool IsRefused => line.Counts.Rejected > rejectsAllowed;

    /// <summary>Checks lines until the batch is full, and tells whether there may be more.</summary>
    public bool Fill(Batch batch)
    {
        if (line.Position == 0)
        {
            feed.Start(line.CancellationToken);
        }

        batch.Clear();
        while (!batch.IsFull)
        {
            line.Counts.IsCutShort = line.Counts.Rejected - rejectsAllowed >= Reading.Limits.RejectsCounted;
            if (line.Counts.IsCutShort || !line.Next())
            {
                Finish();
                return false;
            }

            if (line.IsSound && feed.Skips(line))
            {
                line.Counts.Skipped++;
                CoverSkippedLine();
            }
            else
            {
                Check(batch);
            }

            if (IsRefused)
            {
                batch.Clear();
            }
        }

        return true;
    }

    public void Dispose()
    {
        _ids.Dispose();
        feed.Dispose();
    }

    private static int ContentOf(in SaleRow sale) =>
        HashCode.Combine(sale.Sku, sale.StaffId, sale.StoreId, sale.Timestamp, sale.Quantity, sale.SoldFor, sale.ListValue, sale.Receipt);

    private void Finish()
    {
        // Where every line is rejected for lack of a key and that is allowed, the rejects say so themselves.
        if (IsRefused || line.Counts.Accepted > 0)
        {
            line.Records.RequireEveryField();
        }

        feed.Finish(line.Counts);
    }

    private void Check(Batch batch)
    {
        ref SaleRow sale = ref batch.Sales[batch.Count];
        sale = new() { Quantity = FixedPoint.One, ImportId = importId, Line = line.Records.Line };
        if (!line.IsSound)
        {
            Reject(batch, sale);
            return;
        }

        line.Currency = feed.Currency;
        feed.Read(line, ref sale);

        int idField = feed.IdField(line);
        SeenIds.Key? id = NullWords.Match(line[idField]) ? null : SeenIds.Key.Of(line[idField], IdScopeOf(sale));
        int? earlierContent = id is null ? null : _ids.Find(id.Value);
        bool repeatsId = earlierContent is not null;
        if (repeatsId && feed.DropsRepeatedIds)
        {
            line.Counts.Repeated++;
            if (!line.IsSound || earlierContent != ContentOf(sale))
            {
                line.Warn(idField, "repeats the id of a line with other content. The first was kept.");
            }

            return;
        }

        if (line.IsSound)
        {
            ApplyRules(sale);
        }

        if (!line.IsSound)
        {
            Reject(batch, sale);
            return;
        }

        Accept(batch, sale);
        if (repeatsId)
        {
            line.Warn(idField, "repeats an earlier id. Both lines were kept.");
        }
        else if (id is not null)
        {
            _ids.Add(id.Value, feed.DropsRepeatedIds ? ContentOf(sale) : 0);
        }
    }

    // Some tills count their lines from 1 each day, and some give a return the id of the sale that it takes back.
    private long IdScopeOf(in SaleRow sale)
    {
        if (!feed.HasIdsByStore)
        {
            return 0;
        }

        bool isReturn = sale.SoldFor < 0 || sale.Quantity < 0;
        long storeDay = ((long)sale.StoreId * DateOnly.MaxValue.DayNumber) + sale.BusinessDate.DayNumber;
        return (2 * storeDay) + (isReturn ? 1 : 0);
    }

    private void ApplyRules(in SaleRow sale)
    {
        for (int index = 0; index < rules.Count; index++)
        {
            if (rules[index](ToLine(sale)) is { } reason)
            {
                line.Reject(-1, reason.TrimEnd('.'), "Correct the line");
            }
        }
    }

    private SaleLine ToLine(in SaleRow sale) => new(
        feed.Source,
        sale.BusinessDate,
        sale.LocalHour is null ? null : sale.Timestamp,
        feed.StoreName(sale.StoreId),
        sale.StaffId,
        sale.Sku,
        sale.Quantity / (decimal)FixedPoint.One,
        FixedPoint.ToDecimal(sale.SoldFor),
        FixedPoint.ToDecimal(sale.ListValue),
        sale.Cost is { } cost ? FixedPoint.ToDecimal(cost) : null,
        sale.Receipt);

    private void Accept(Batch batch, in SaleRow sale)
    {
        line.Accept();
        feed.Accept(line, sale, batch);
        Count(batch, sale);
        ref SaleRow returned = ref batch.Sales[batch.Count];
        if (feed.TryMakeReturn(line, sale, ref returned))
        {
            line.Counts.Accepted++;
            Count(batch, returned);
        }
    }

    private void Count(Batch batch, in SaleRow sale)
    {
        batch.Count++;
        line.Counts.Takings.Add(sale);
        Coverage.AddSale(new(sale.StoreId, sale.BusinessDate), sale.SoldFor);
        HasIds |= sale.ExternalId is not null;
    }

    private void Reject(Batch batch, in SaleRow sale)
    {
        line.Counts.Reject(line.Problems);
        if (!IsRefused)
        {
            batch.Add(new()
            {
                ImportId = importId,
                Line = line.Records.Line,
                BusinessDate = feed.Date ?? (sale.BusinessDate == default ? null : sale.BusinessDate),
                StoreId = line.Records.Defect is null ? feed.StoreOf(line) : null,

                // The stored reason is read at the prompt, whichever program made the import.
                Reason = string.Join(' ', line.Problems.Select(problem => problem.Reason.ToCommandLine())),
                Text = line.Records.Text,
            });
        }
    }

    private void CoverSkippedLine()
    {
        if (feed.DateOfSkipped(line) is { } date && feed.StoreOf(line) is { } store)
        {
            Coverage.AddSkippedLine(new(store, date));
        }
    }
}
