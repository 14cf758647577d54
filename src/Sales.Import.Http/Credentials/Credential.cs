using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Sales.Import.Http.Transport;

namespace Sales.Import.Http.Credentials;

/// <summary>Gives a secret, and the feed's other headers, to one origin and no other.</summary>
/// <param name="home">A URL of the origin that is trusted.</param>
/// <param name="headers">The feed's other headers.</param>
/// <param name="secrets">Hears of each secret that is used.</param>
internal sealed class Credential(Uri home, IEnumerable<KeyValuePair<string, string>> headers, Secrets secrets)
{
    private const string Authorization = "Authorization";

    private readonly KeyValuePair<string, string>[] _headers = [.. headers];
    private KeyValuePair<string, string>? _secretHeader;
    private KeyValuePair<string, string>? _secretParameter;

    public Uri Home => home;

    public Secrets Secrets => secrets;

    /// <summary>What tells this account from another in the cache. Unlike a token, it stays the same from run to run.</summary>
    public string Account { get; set; } = "";

    public static Credential ForFile(Uri url, HttpAuth? auth, Func<string, string?> variables)
    {
        var credential = new Credential(url, headers: [], new Secrets());
        credential.Use(auth, variables);

        // A file's own query may hold a signature.
        IEnumerable<string> values = url.Parameters().Select(pair => Uri.UnescapeDataString(pair.Split('=', 2)[^1]));
        foreach (string value in values.Where(value => value.Length >= Secrets.ShortestSought))
        {
            credential.Secrets.KeepFromMessages(value);
        }

        return credential;
    }

    /// <summary>Sends the secret that some variables hold.</summary>
    /// <exception cref="SalesImportException">A variable is not set, or cannot be sent.</exception>
    public void Use(HttpAuth? auth, Func<string, string?> variables)
    {
        if (auth is null)
        {
            return;
        }

        string secret = auth.Variable == "" ? "" : Secrets.Read(auth.Variable, variables);
        if (auth.Scheme == AuthScheme.Basic)
        {
            UseBasic(Secrets.Read(auth.Name, variables), secret);
        }
        else if (Secrets.FitsHeader(secret))
        {
            UseToken(auth, secret);
        }
        else
        {
            throw new SalesImportException(
                $"The environment variable {auth.Variable} holds a line break or a character that is not ASCII.",
                "Set it to the credential alone.");
        }

        Account = $"{_secretHeader} {_secretParameter}";
    }

    public void UseBasic(string user, string password)
    {
        string pair = Convert.ToBase64String(Encoding.UTF8.GetBytes($"{user}:{password}"));
        _secretHeader = new(Authorization, $"Basic {pair}");
        secrets.Add(pair);
        secrets.Add(password);

        // Where the password is blank or a mere placeholder, the user name is the secret.
        if (password.Length < Secrets.ShortestSought)
        {
            secrets.Add(user);
        }
    }

    /// <summary>Sends a token where <paramref name="auth"/> says, or else as a bearer token.</summary>
    public void UseToken(HttpAuth? auth, string token)
    {
        secrets.Add(token);
        switch (auth?.Scheme)
        {
            case AuthScheme.Header:
                _secretHeader = new(auth.Name, token);

                // The value may start with a scheme, as in "Token abc", and a server may repeat only the rest.
                secrets.Add(token.Split(' ')[^1]);
                break;
            case AuthScheme.Query:
                _secretParameter = new(auth.Name, token);
                break;
            default:
                _secretHeader = new(Authorization, $"Bearer {token}");
                break;
        }
    }

    /// <exception cref="SalesImportException">The request would take a secret to another origin.</exception>
    public HttpRequestMessage Prepare(ApiRequest request)
    {
        bool isHome = request.Url.SharesOriginWith(home);
        Uri url = request.Url;
        if (_secretParameter is var (name, key))
        {
            url = url.With(name, isHome ? [key] : []);
        }

        if (!isHome && HoldsSecret(request, url))
        {
            throw new SalesImportException(
                $"{home.Shown()} leads on to {secrets.PlaceOf(url)} with the credential in the link.",
                "If that server is the API's, give it as the url.");
        }

        var message = new HttpRequestMessage(request.Method, url);
        if (request.Body is not null)
        {
            string type = request.IsSecretForm ? "application/x-www-form-urlencoded" : "application/json";
            message.Content = new StringContent(request.Body, Encoding.UTF8, type);
        }

        if (isHome)
        {
            AddHeaders(message);
        }

        return message;
    }

    /// <summary>A key for the cache that differs between accounts, and from which no secret can be read.</summary>
    public string KeyOf(ApiRequest request) =>
        Convert.ToHexStringLower(SHA256.HashData(JsonSerializer.SerializeToUtf8Bytes(new { request.Url.AbsoluteUri, _headers, Account })));

    private bool HoldsSecret(ApiRequest request, Uri url) => request.IsSecretForm
        || secrets.AreIn(url.AbsoluteUri)
        || secrets.AreIn(Uri.UnescapeDataString(url.AbsoluteUri))
        || secrets.AreIn(request.Body ?? "");

    private void AddHeaders(HttpRequestMessage message)
    {
        foreach ((string name, string value) in _headers)
        {
            message.Headers.TryAddWithoutValidation(name, value);
        }

        if (_secretHeader is var (header, secret))
        {
            message.Headers.TryAddWithoutValidation(header, secret);
        }
    }
}
