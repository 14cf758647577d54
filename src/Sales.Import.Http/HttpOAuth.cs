namespace Sales.Import.Http;

/// <summary>How to get a short-lived token by OAuth 2.0. It holds the names of environment variables, never a secret.</summary>
/// <remarks>The grant is that of a refresh token or an assertion where one is named, and otherwise of the client's credentials.</remarks>
public sealed record HttpOAuth
{
    /// <summary>Where tokens are issued: a whole URL, or a path on the feed's own server. Nothing else gets the secrets.</summary>
    public required string TokenUrl { get; init; }

    /// <summary>The variable that holds the client's id.</summary>
    public string? ClientIdVariable { get; init; }

    /// <summary>The variable that holds the client's secret.</summary>
    public string? ClientSecretVariable { get; init; }

    /// <summary>The variable that holds a refresh token. See <see cref="HttpFeedClientOptions.SaveRefreshToken"/>.</summary>
    public string? RefreshTokenVariable { get; init; }

    /// <summary>The variable that holds a signed JWT, as Zettle's API keys are.</summary>
    public string? AssertionVariable { get; init; }

    /// <summary>The scopes to ask for, with spaces between.</summary>
    public string? Scope { get; init; }

    /// <summary>Whether the client's id and secret go in an <c>Authorization: Basic</c> header. By default they go in the form.</summary>
    public bool UsesBasicAuth { get; init; }

    internal IEnumerable<string> Variables =>
        new[] { ClientIdVariable, ClientSecretVariable, RefreshTokenVariable, AssertionVariable }.OfType<string>();
}
