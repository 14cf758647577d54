namespace Sales.Import.Values;

/// <summary>Narrows down the order of a file's dates, a date at a time.</summary>
internal sealed class DateEvidence
{
    private static readonly DateOrder[] Orders = Enum.GetValues<DateOrder>();

    private readonly List<DateOrder> _possible = [.. Orders];
    private bool _hasSwappableDate;
    private bool _hasUnswappableDate;

    /// <summary>The orders that fit every date so far, the likeliest first. There is always one.</summary>
    public IReadOnlyList<DateOrder> Possible => _possible;

    /// <summary>The place of the last date that ruled an order out.</summary>
    public string? Proof { get; private set; }

    /// <summary>The place of the first date that read differently in two orders.</summary>
    public string? Doubt { get; private set; }

    /// <summary>The place of the first date that fits only an order that was ruled out.</summary>
    public string? Conflict { get; private set; }

    /// <summary>
    /// Whether this is the work of a spreadsheet that expected the other order: it turns 05/03 into the wrong date,
    /// and leaves 25/03 as text.
    /// </summary>
    public bool IsHalfConverted => _hasSwappableDate && !_hasUnswappableDate && Proof is not null && Doubt is null;

    /// <summary>Weighs a date. Its place is put into words only if that is needed.</summary>
    public void Add(in WrittenTime time, Func<string> place)
    {
        if (time.Order is { } order)
        {
            DateOnly date = time.DateIn(order) ?? default;
            _hasSwappableDate |= date.Day <= 12 && date.Day != date.Month;
            _hasUnswappableDate |= date.Day > 12;
            return;
        }

        bool mayTellMore = _possible.Count > 1 || Read(time, _possible[0]) is null || (Doubt is null && IsAmbiguous(time));
        if (mayTellMore && !time.IsPlaceholder)
        {
            Weigh(time, place);
        }
    }

    private static DateOnly? Read(in WrittenTime time, DateOrder order) =>
        order == DateOrder.Ymd && !time.HasShortYear ? null : time.DateIn(order);

    private static bool IsAmbiguous(in WrittenTime time)
    {
        DateOnly? first = null;
        foreach (DateOrder order in Orders)
        {
            DateOnly? date = Read(time, order);
            first ??= date;
            if (date is not null && date != first)
            {
                return true;
            }
        }

        return false;
    }

    private void Weigh(WrittenTime time, Func<string> place)
    {
        if (Doubt is null && IsAmbiguous(time))
        {
            Doubt = place();
        }

        if (_possible.Exists(Fits))
        {
            int ruledOut = _possible.RemoveAll(order => !Fits(order));
            if (ruledOut > 0)
            {
                Proof = place();
            }
        }
        else if (Array.Exists(Orders, Fits))
        {
            Conflict ??= place();
        }

        bool Fits(DateOrder order) => Read(time, order) is not null;
    }
}
