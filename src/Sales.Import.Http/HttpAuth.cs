using Sales.Import.Http.Feeds;

namespace Sales.Import.Http;

/// <summary>How to prove who is asking. It holds the names of environment variables, never a secret.</summary>
public sealed record HttpAuth
{
    private HttpAuth(AuthScheme scheme, string name, string variable)
    {
        Scheme = scheme;
        Name = name;
        Variable = variable;
    }

    internal AuthScheme Scheme { get; }

    /// <summary>The header, the query parameter or, for basic authentication, the user's variable.</summary>
    internal string Name { get; }

    internal string Variable { get; }

    /// <summary>Sends <c>Authorization: Bearer</c> and a token.</summary>
    public static HttpAuth Bearer(string tokenVariable) => Parse($"bearer:{tokenVariable}");

    /// <summary>Sends <c>Authorization: Basic</c>. With no password, the user is the secret.</summary>
    public static HttpAuth Basic(string userVariable, string? passwordVariable = null) =>
        Parse(passwordVariable is null ? $"basic:{userVariable}" : $"basic:{userVariable}:{passwordVariable}");

    /// <summary>Sends an API key in a header.</summary>
    public static HttpAuth Header(string header, string keyVariable) => Parse($"header:{header}:{keyVariable}");

    /// <summary>Sends an API key in the query.</summary>
    public static HttpAuth Query(string parameter, string keyVariable) => Parse($"query:{parameter}:{keyVariable}");

    /// <summary>Reads <c>bearer:TOKEN</c>, <c>basic:USER:PASSWORD</c>, <c>header:X-Api-Key:KEY</c> or <c>query:key:KEY</c>.</summary>
    /// <exception cref="SalesImportException">It is none of those.</exception>
    public static HttpAuth Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return text.Split(':', StringSplitOptions.TrimEntries) switch
        {
            ["bearer", var token] when IsVariable(token) => new(AuthScheme.Bearer, "", token),
            ["basic", var user] when IsVariable(user) => new(AuthScheme.Basic, user, ""),
            ["basic", var user, var password] when IsVariable(user) && IsVariable(password) => new(AuthScheme.Basic, user, password),
            ["header", var name, var key] when HttpFeedChecks.IsHeader(name) && IsVariable(key) => new(AuthScheme.Header, name, key),
            ["query", { Length: > 0 } name, var key] when IsVariable(key) => new(AuthScheme.Query, name, key),

            // The text is not quoted, as the likeliest mistake is a secret in place of its variable.
            _ => throw new SalesImportException(
                "auth cannot be read. Give bearer:TOKEN, basic:USER:PASSWORD, header:X-Api-Key:KEY or query:key:KEY, " +
                "where each word in capitals is the name, in capitals, of an environment variable."),
        };
    }

    internal static bool IsVariable(string name) =>
        name is [not (>= '0' and <= '9'), ..] && name.All(c => char.IsAsciiLetterUpper(c) || char.IsAsciiDigit(c) || c == '_');
}

internal enum AuthScheme
{
    Bearer,
    Basic,
    Header,
    Query,
}
