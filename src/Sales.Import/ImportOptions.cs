using TimeZoneConverter;

namespace Sales.Import;

/// <summary>The order of the numbers in a date such as 05/03/2024.</summary>
public enum DateOrder
{
    /// <summary>Day, month, year.</summary>
    Dmy,

    /// <summary>Month, day, year.</summary>
    Mdy,

    /// <summary>Year, month, day.</summary>
    Ymd,
}

/// <summary>An app's own check on a line that has passed all of ours. It is called on a background thread, a line at a time.</summary>
/// <returns>Null to accept the line, or the reason to reject it.</returns>
public delegate string? SaleRule(SaleLine sale);

/// <summary>How an import behaves. By default one bad line, or any change to stored sales, refuses it.</summary>
public record ImportOptions
{
    /// <summary>Whether sales that differ from those stored take their place.</summary>
    public bool Replace { get; init; }

    /// <summary>How many lines may be rejected, over all the files, without refusing the import. The default is 0.</summary>
    public long MaxRejects
    {
        get;
        init => field = value >= 0 ? value : throw new ArgumentOutOfRangeException(nameof(value), "MaxRejects cannot be negative.");
    }

    /// <summary>Whether to do and report everything, and then undo it.</summary>
    public bool DryRun { get; init; }

    /// <summary>The zone of the business dates. The default is a mapping's own, or else Europe/London.</summary>
    public TimeZoneInfo? TimeZone { get; init; }

    /// <summary>The order of dates such as 05/03/2024. The default is a mapping's own, or else what the file shows.</summary>
    public DateOrder? DateOrder { get; init; }

    /// <summary>A point or a comma. The default is a mapping's own, or else what the file shows.</summary>
    public char? DecimalMark
    {
        get;
        init => field = value is null or '.' or ',' ? value : throw new ArgumentOutOfRangeException(nameof(value), "Give '.' or ','.");
    }

    /// <summary>The app's own rules. A line that breaks one is rejected like any other.</summary>
    public IReadOnlyList<SaleRule> Rules { get; init; } = [];

    /// <summary>How long to wait for another import before refusing. The default is five minutes.</summary>
    public TimeSpan LockTimeout { get; init; } = TimeSpan.FromMinutes(5);

    /// <summary>Finds a zone by its IANA, Windows or Rails name, on any system. It gives null for a name that is not known.</summary>
    public static TimeZoneInfo? FindTimeZone(string name)
    {
        string id = TZConvert.TryRailsToIana(name, out string? iana) ? iana : name;
        return TZConvert.TryGetTimeZoneInfo(id, out TimeZoneInfo? found) ? found : null;
    }
}
