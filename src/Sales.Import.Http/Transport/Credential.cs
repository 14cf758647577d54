using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace Sales.Import.Http.Transport;

/// <summary>The one holder of a feed's secret. It gives it to one origin, and finds it in what servers send back.</summary>
internal sealed class Credential
{
    // Anything shorter, such as the password "x" that some APIs ask for, turns up in honest data.
    private const int ShortestSought = 8;

    private readonly List<KeyValuePair<string, string>> _headers;
    private readonly KeyValuePair<string, string>? _parameter;
    private readonly string[] _secrets;
    private readonly string[] _hidden;

    /// <param name="home">A URL of the origin that is trusted.</param>
    /// <param name="auth">Where the secret is, and how to send it.</param>
    /// <param name="headers">The feed's other headers, which stay with the same origin.</param>
    /// <param name="variables">Reads a variable.</param>
    /// <param name="isSigned">Whether the URL's own query may hold a signature, which messages must not repeat.</param>
    public Credential(
        Uri home, HttpAuth? auth, IReadOnlyDictionary<string, string> headers, Func<string, string?> variables, bool isSigned)
    {
        (Home, _headers) = (home, [.. headers]);
        string secret = auth is null or { Variable: "" } ? "" : Read(auth.Variable, variables, isText: auth.Scheme == AuthScheme.Basic);
        List<string> secrets = [secret];
        switch (auth?.Scheme)
        {
            case AuthScheme.Bearer:
                _headers.Add(new("Authorization", $"Bearer {secret}"));
                break;
            case AuthScheme.Basic:
                string user = Read(auth.Name, variables, isText: true);
                string pair = Convert.ToBase64String(Encoding.UTF8.GetBytes($"{user}:{secret}"));
                _headers.Add(new("Authorization", $"Basic {pair}"));

                // Beside no password or a token one, the user is the key.
                secrets.AddRange(secret.Length < ShortestSought ? [pair, user] : [pair]);
                break;
            case AuthScheme.Header:
                _headers.Add(new(auth.Name, secret));
                secrets.Add(secret.Split(' ')[^1]);
                break;
            case AuthScheme.Query:
                _parameter = new(auth.Name, secret);
                break;
        }

        IEnumerable<string> signatures = home.Parameters().Select(pair => Uri.UnescapeDataString(pair.Split('=', 2)[^1]))
            .Where(value => isSigned && value.Length >= ShortestSought);
        _secrets = Spellings(secrets.Where(text => text.Length >= ShortestSought));
        _hidden = Spellings(secrets.Where(text => text.Length > 1).Concat(signatures));
    }

    public Uri Home { get; }

    public HttpRequestMessage Prepare(ApiRequest request)
    {
        bool isHome = request.Url.SharesOriginWith(Home);
        Uri url = _parameter is var (name, key) ? request.Url.With(name, isHome ? [key] : []) : request.Url;
        if (!isHome && (IsIn(url.AbsoluteUri) || IsIn(Uri.UnescapeDataString(url.AbsoluteUri)) || IsIn(request.Body ?? "")))
        {
            throw new SalesImportException(
                $"{Home.Shown()} leads on to {Hide(url.Shown())} with the credential in the link. " +
                "If that server is the API's, give it as the url.");
        }

        var message = new HttpRequestMessage(request.Method, url);
        message.Content = request.Body is null ? null : new StringContent(request.Body, Encoding.UTF8, "application/json");
        foreach ((string header, string value) in isHome ? _headers : [])
        {
            message.Headers.TryAddWithoutValidation(header, value);
        }

        return message;
    }

    /// <summary>A key for the cache that differs between credentials, and from which none can be read.</summary>
    public string KeyOf(ApiRequest request) => Convert.ToHexStringLower(
        SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(new { request.Url.AbsoluteUri, _headers, _parameter })));

    /// <summary>Makes a server's words fit for a message.</summary>
    public string Hide(string text) => Replace(text, _hidden);

    /// <summary>Makes a server's data fit to be stored.</summary>
    public string Scrub(string value) => Replace(value, _secrets);

    public bool IsIn(string text) => _secrets.Any(secret => text.Contains(secret, StringComparison.Ordinal));

    public async Task<bool> IsInAsync(Stream body, CancellationToken cancellationToken)
    {
        int overlap = _secrets is [var longest, ..] ? Encoding.UTF8.GetByteCount(longest) : 0;
        byte[] block = new byte[(1 << 15) + overlap];
        for (long start = 0; overlap > 0 && start < body.Length; start += block.Length - overlap)
        {
            body.Position = start;
            int length = await body.ReadAtLeastAsync(block, block.Length, throwOnEndOfStream: false, cancellationToken)
                .ConfigureAwait(false);
            if (IsIn(Encoding.UTF8.GetString(block, 0, length)))
            {
                return true;
            }
        }

        return false;
    }

    private static string Replace(string text, string[] secrets) =>
        secrets.Aggregate(text, (rest, secret) => rest.Replace(secret, "***", StringComparison.Ordinal));

    private static string[] Spellings(IEnumerable<string> secrets) =>
    [
        .. secrets
            .SelectMany(text => (string[])[text, Uri.EscapeDataString(text), JsonEncodedText.Encode(text).Value, text.Replace("/", "\\/")])
            .Distinct().OrderByDescending(Encoding.UTF8.GetByteCount),
    ];

    private static string Read(string variable, Func<string, string?> variables, bool isText) => variables(variable)?.Trim() switch
    {
        null or "" => throw new SalesImportException($"The environment variable {variable} is not set. Set it to the API's credential."),
        var value when !isText && value.AsSpan().ContainsAnyExceptInRange(' ', '~') => throw new SalesImportException(
            $"The environment variable {variable} holds a line break or a character that is not ASCII. Set it to the credential alone."),
        var value => value,
    };
}
