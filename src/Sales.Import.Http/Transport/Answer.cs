using System.Net.Http.Headers;
using System.Text.Json;

namespace Sales.Import.Http.Transport;

/// <summary>What lets a server say that an answer has not changed.</summary>
internal readonly record struct Validators(string? ETag, DateTimeOffset? LastModified)
{
    public static Validators Of(HttpResponseMessage response)
    {
        if (response.Headers.ETag is { } tag)
        {
            return new(tag.ToString(), null);
        }

        // A sale that arrives within the second of Last-Modified would not move it, so a recent one proves nothing.
        DateTimeOffset? modified = response.Content.Headers.LastModified;
        return response.Headers.Date - modified >= TimeSpan.FromMinutes(1) ? new(null, modified) : default;
    }
}

/// <summary>A successful answer, whose body has arrived whole.</summary>
internal sealed class Answer(Uri url, Stream body) : IDisposable
{
    /// <summary>Where it came from, after any redirects.</summary>
    public Uri Url => url;

    public Stream Body { get; private set; } = body;

    /// <summary>The body, where JSON was asked for. A 204 has none.</summary>
    public JsonDocument? Json { get; private set; }

    /// <summary>The headers that came with it, unless the cache answered alone.</summary>
    public HttpHeaders? Headers { get; set; }

    public Validators Version { get; init; }

    public DateTimeOffset FetchedAt { get; init; }

    /// <summary>Whether it is a 200 that is known to be whole, and that the server allows to be kept.</summary>
    public bool IsCacheable { get; init; }

    /// <summary>The key to cache it under, where it is new and worth keeping.</summary>
    public string? CacheKey { get; set; }

    public string[] Header(string name) =>
        Headers is not null && Headers.NonValidated.TryGetValues(name, out HeaderStringValues values) ? [.. values] : [];

    /// <exception cref="HttpRequestException">The body is not JSON.</exception>
    public async Task ParseAsync(CancellationToken cancellationToken)
    {
        try
        {
            Body.Position = 0;
            Json = await JsonDocument.ParseAsync(Body, default, cancellationToken).ConfigureAwait(false);
        }
        catch (JsonException fault)
        {
            // Where a body ends only with its connection, this is the one sign that it was cut short.
            throw new HttpRequestException(Invariant($"The answer is not JSON, or is cut short, on line {fault.LineNumber + 1}"));
        }
    }

    /// <summary>Hands the body over, for the caller to dispose.</summary>
    public Stream TakeBody()
    {
        Stream taken = Body;
        Body = Stream.Null;
        taken.Position = 0;
        return taken;
    }

    public void Dispose()
    {
        Json?.Dispose();
        Body.Dispose();
    }
}
