using Sales.Data.Providers;
using Sales.Import.Reading;
using Sales.Import.Values;

namespace Sales.Import.Checking;

/// <summary>All that differs between feeds: which fields one has, and how they make a sale. It serves one file.</summary>
internal abstract class SaleFeed : IDisposable
{
    private int? _clockMinutes;
    private bool _clocksDiffer;

    public abstract string Source { get; }

    public abstract IReadOnlyList<Field> Fields { get; }

    public abstract Notation.Settings Settings { get; }

    /// <summary>The currency, once it is known.</summary>
    public abstract string? Currency { get; }

    /// <inheritdoc cref="ImportRecord.ClockMinutes" />
    public int? ClockMinutes => _clocksDiffer ? null : _clockMinutes;

    /// <summary>The one business date that the file is for, if it is for only one.</summary>
    public abstract DateOnly? Date { get; }

    public virtual FillDown? FillDown => null;

    /// <summary>Whether a line that repeats an id is dropped, rather than kept with a warning.</summary>
    public virtual bool DropsRepeatedIds => true;

    /// <summary>Whether each store has ids of its own, as tills that count from 1 do.</summary>
    public virtual bool HasIdsByStore => false;

    /// <summary>The field that holds the line's id, or -1.</summary>
    public abstract int IdField(FeedLine line);

    /// <summary>Does whatever must come before the first line, such as a pass over the whole file.</summary>
    public virtual void Start(CancellationToken cancellationToken)
    {
    }

    /// <summary>Whether the line is not a sale, as a void is not.</summary>
    public virtual bool Skips(FeedLine line) => false;

    /// <summary>The business date of a skipped line, if it can be read and the file speaks for that line's store.</summary>
    public virtual DateOnly? DateOfSkipped(FeedLine line) => null;

    /// <summary>The store of a skipped or rejected line, if it can be told.</summary>
    public virtual int? StoreOf(FeedLine line) => null;

    /// <summary>Fills in the sale as far as it can be read, and notes each problem on the line.</summary>
    public abstract void Read(FeedLine line, ref SaleRow sale);

    /// <summary>Adds to a batch the store and product that an accepted sale needs, if they are new.</summary>
    public virtual void Accept(FeedLine line, in SaleRow sale, Batch batch)
    {
    }

    /// <summary>Makes the return that an accepted sale brings with it, if its receipt was refunded.</summary>
    public virtual bool TryMakeReturn(FeedLine line, in SaleRow sale, ref SaleRow returned) => false;

    /// <summary>Adds the warnings that only the whole file gives cause for.</summary>
    public virtual void Finish(LineCounts counts)
    {
    }

    /// <summary>Lets go of whatever <see cref="Start"/> took, whether or not the file was finished. The checker calls it.</summary>
    public virtual void Dispose()
    {
    }

    public abstract string StoreName(int id);

    protected void SetTime(ref SaleRow sale, SaleTime time)
    {
        sale.BusinessDate = time.BusinessDate;
        sale.Timestamp = time.Utc;
        sale.LocalHour = time.LocalHour;
        if (time.LocalHour is not null)
        {
            _clocksDiffer |= _clockMinutes is not null && _clockMinutes != time.ClockMinutes;
            _clockMinutes = time.ClockMinutes;
        }
    }
}
