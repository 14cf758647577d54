namespace Sales.Import.Http.Tests.Support;

/// <summary>
/// A stand-in for an OAuth token endpoint, by RFC 6749. It also takes a JWT assertion, as Zettle's does, and revokes a refresh token
/// when it issues the next, as Lightspeed X-Series has since its "2025-03 Refresh Token Flow Update".
/// </summary>
internal sealed class Issuer(TimeProvider clock)
{
    public const string ClientSecret = "s3cr3t-client/+";
    public const string Assertion = "s3cr3t.signed.jwt";

    public static readonly TimeSpan Lifetime = TimeSpan.FromMinutes(10);

    private DateTimeOffset _expiresAt;

    public int Issued { get; private set; }

    public string RefreshToken { get; private set; } = "s3cr3t-refresh-0";

    public string AccessToken => $"s3cr3t-access-{Issued}";

    public bool Admits(Call call) =>
        call.Headers.GetValueOrDefault("Authorization") == $"Bearer {AccessToken}" && clock.GetUtcNow() < _expiresAt;

    public void Revoke() => _expiresAt = default;

    public Task Answer(Call call)
    {
        Dictionary<string, string> form = call.Form;
        string basic = Convert.ToBase64String(System.Text.Encoding.UTF8.GetBytes($"till:{Uri.EscapeDataString(ClientSecret)}"));
        bool knowsSecret = form.GetValueOrDefault("client_secret") == ClientSecret
            || call.Headers.GetValueOrDefault("Authorization") == $"Basic {basic}";
        bool isGranted = form["grant_type"] switch
        {
            "client_credentials" => knowsSecret,
            "refresh_token" => knowsSecret && form["refresh_token"] == RefreshToken,
            "urn:ietf:params:oauth:grant-type:jwt-bearer" => form["assertion"] == Assertion && form["client_id"] == "till",
            _ => false,
        };
        if (!isGranted || !call.Headers["Content-Type"].StartsWith("application/x-www-form-urlencoded", StringComparison.Ordinal))
        {
            return call.Status(400, $$"""{"error": "invalid_grant", "error_description": "{{string.Join(' ', form.Values)}}"}""");
        }

        Issued++;
        RefreshToken = $"s3cr3t-refresh-{Issued}";
        _expiresAt = clock.GetUtcNow() + Lifetime;
        return call.Json(new { access_token = AccessToken, expires_in = Lifetime.TotalSeconds, refresh_token = RefreshToken });
    }
}
