using System.Globalization;
using System.Text.Json;
using Sales.Import.Http.Transport;

namespace Sales.Import.Http.Credentials;

/// <summary>A token, and how long it lasts if its issuer said.</summary>
internal sealed record IssuedToken(string Value, TimeSpan? Lifetime);

/// <summary>Asks for access tokens, by the grants of RFC 6749 and RFC 7523.</summary>
internal sealed class TokenGrant
{
    private const string JwtBearer = "urn:ietf:params:oauth:grant-type:jwt-bearer";

    private readonly HttpOAuth _oauth;
    private readonly Fetcher _issuer;
    private readonly RefreshTokens _refreshTokens;
    private readonly Dictionary<string, string> _form = new() { ["grant_type"] = "client_credentials" };

    /// <exception cref="SalesImportException">A variable is not set.</exception>
    public TokenGrant(HttpOAuth oauth, Fetcher issuer, HttpFeedClientOptions options, RefreshTokens refreshTokens)
    {
        _oauth = oauth;
        _issuer = issuer;
        _refreshTokens = refreshTokens;
        Dictionary<string, string> values = oauth.Variables.Distinct()
            .ToDictionary(name => name, name => Secrets.Read(name, options.Variables));
        Account = JsonSerializer.Serialize(values.Values);
        foreach (string variable in values.Keys.Where(variable => variable != oauth.ClientIdVariable))
        {
            Secrets.Add(values[variable]);
        }

        DescribeClient(values);
        DescribeGrant(values);
    }

    /// <inheritdoc cref="Credential.Account" />
    public string Account { get; }

    private Secrets Secrets => _issuer.Credential.Secrets;

    /// <exception cref="SalesImportException">No token was issued.</exception>
    public async Task<IssuedToken> RequestAsync(CancellationToken cancellationToken)
    {
        if (_oauth.RefreshTokenVariable is not null)
        {
            _form["refresh_token"] = _refreshTokens.Read(_oauth.RefreshTokenVariable);
            Secrets.Add(_form["refresh_token"]);
        }

        string body = string.Join('&', _form.Select(field => $"{field.Key}={Uri.EscapeDataString(field.Value)}"));
        var request = new ApiRequest(HttpMethod.Post, _issuer.Credential.Home, body) { WantsJson = true, IsSecretForm = true };
        using Answer answer = await _issuer.FetchAsync(request, cancellationToken).ConfigureAwait(false);
        return Read(answer.Json?.RootElement ?? default);
    }

    private IssuedToken Read(JsonElement answer)
    {
        if (new JsonPath("refresh_token").In(answer).Text() is { } refreshToken)
        {
            Secrets.Add(refreshToken);
            if (_oauth.RefreshTokenVariable is not null)
            {
                _refreshTokens.Replace(_oauth.RefreshTokenVariable, refreshToken);
            }
        }

        if (new JsonPath("access_token").In(answer).Text() is not { } token || !Secrets.FitsHeader(token))
        {
            throw new SalesImportException(
                $"{_issuer.Credential.Home.Shown()} gave no access_token that can be used: its answer {Secrets.Excerpt(answer.Shape())}.",
                "Check token_url and the credentials.");
        }

        bool saysLifetime = int.TryParse(new JsonPath("expires_in").In(answer).Text(), CultureInfo.InvariantCulture, out int seconds);
        return new(token, saysLifetime && seconds > 0 ? TimeSpan.FromSeconds(seconds) : null);
    }

    private void DescribeClient(Dictionary<string, string> values)
    {
        if (_oauth is { UsesBasicAuth: true, ClientIdVariable: { } id, ClientSecretVariable: { } secret })
        {
            _issuer.Credential.UseBasic(Uri.EscapeDataString(values[id]), Uri.EscapeDataString(values[secret]));
            return;
        }

        if (_oauth.ClientIdVariable is not null)
        {
            _form["client_id"] = values[_oauth.ClientIdVariable];
        }

        if (_oauth.ClientSecretVariable is not null)
        {
            _form["client_secret"] = values[_oauth.ClientSecretVariable];
        }
    }

    private void DescribeGrant(Dictionary<string, string> values)
    {
        if (_oauth.RefreshTokenVariable is not null)
        {
            _form["grant_type"] = "refresh_token";
        }
        else if (_oauth.AssertionVariable is not null)
        {
            _form["grant_type"] = JwtBearer;
            _form["assertion"] = values[_oauth.AssertionVariable];
        }

        if (_oauth.Scope is not null)
        {
            _form["scope"] = _oauth.Scope;
        }
    }
}
