namespace Sales.Import.Http.Transport;

/// <summary>A request without its credential, which is added only as it is sent.</summary>
internal sealed record ApiRequest(HttpMethod Method, Uri Url, string? Body = null)
{
    /// <summary>Whether the answer must be JSON. JSON that ends early is then one more broken connection.</summary>
    public bool WantsJson { get; init; }

    /// <summary>Whether the body is a form of secrets, which no redirect may take to another server.</summary>
    public bool IsSecretForm { get; init; }

    /// <summary>The time from which the answer can no longer change, if there is one.</summary>
    public DateTimeOffset? FinalFrom { get; init; }
}
