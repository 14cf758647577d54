using System.Text.Json;

namespace Sales.Import.Http.Transport;

/// <summary>What lets a server say that an answer has not changed.</summary>
internal readonly record struct Validators(string? ETag, DateTimeOffset? LastModified)
{
    // A sale that arrives within the second of Last-Modified would not move it, so a recent one proves nothing.
    public static Validators Of(HttpResponseMessage response) =>
        response.Headers.ETag is { } tag ? new(tag.ToString(), null)
        : response.Content.Headers.LastModified is { } time && response.Headers.Date - time >= TimeSpan.FromMinutes(1) ? new(null, time)
        : default;
}

/// <summary>A successful answer, whose body has arrived whole.</summary>
internal sealed class Answer(Uri url, Stream body) : IDisposable
{
    /// <summary>Where it came from, after any redirects.</summary>
    public Uri Url => url;

    public Stream Body { get; private set; } = body;

    /// <summary>The body, where JSON was asked for. A 204 has none.</summary>
    public JsonDocument? Json { get; set; }

    public IReadOnlyList<string> Links { get; set; } = [];

    public Validators Version { get; init; }

    public DateTimeOffset FetchedAt { get; init; }

    /// <summary>The key to cache it under, where it is new and worth keeping.</summary>
    public string? CacheKey { get; set; }

    /// <summary>Hands the body over, for the caller to dispose.</summary>
    public Stream TakeBody()
    {
        (Stream taken, Body) = (Body, Stream.Null);
        taken.Position = 0;
        return taken;
    }

    public void Dispose()
    {
        Json?.Dispose();
        Body.Dispose();
    }
}
