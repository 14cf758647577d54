namespace Sales.Import.Http;

/// <summary>How patient and how gentle to be with a server.</summary>
public sealed record HttpLimits
{
    /// <summary>The longest silence, before or within a body. A whole answer may take 60 times this. The default is 30 seconds.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>How often a request is tried again after a 408, 429, 5xx, time-out or broken connection. The default is 8.</summary>
    public int Retries { get; init; } = 8;

    /// <summary>The longest wait that a server may ask for. A longer one is a failure. The default is five minutes.</summary>
    public TimeSpan LongestWait { get; init; } = TimeSpan.FromMinutes(5);

    /// <summary>The pace to keep below. By default only the server's headers set one.</summary>
    public decimal? RequestsPerMinute { get; init; }

    /// <summary>Whether a reset header that counts from now is in milliseconds rather than seconds.</summary>
    public bool ResetInMilliseconds { get; init; }

    /// <summary>The largest page of JSON, which is held in memory. The default is 64.</summary>
    public int MaxPageMegabytes { get; init; } = 64;

    internal string? Fault => this switch
    {
        { Timeout.TotalSeconds: < 1 or > 1200 } => "timeout_seconds is out of range. Give 1 to 1200.",
        { Retries: < 0 or > 100 } => "retries is out of range. Give 0 to 100.",
        { LongestWait.TotalSeconds: < 0 or > 86_400 } => "longest_wait_seconds is out of range. Give 0 to 86400.",
        { RequestsPerMinute: < 0.01m } => "requests_per_minute is too low. Give 0.01 or more.",
        { MaxPageMegabytes: < 1 or > 1024 } => "max_page_megabytes is out of range. Give 1 to 1024.",
        _ => null,
    };
}
