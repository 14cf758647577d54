namespace Sales.Import.Http.Credentials;

/// <summary>Keeps a credential supplied with an OAuth token that has not expired.</summary>
internal sealed class AccessToken
{
    // A token is renewed a little early, so that it does not run out while a request is on its way.
    private const double ShareOfLifetimeUsed = 0.9;

    private readonly TokenGrant _grant;
    private readonly Credential _credential;
    private readonly HttpAuth? _auth;
    private readonly TimeProvider _clock;
    private DateTimeOffset _dueAt = DateTimeOffset.MinValue;

    public AccessToken(TokenGrant grant, Credential credential, HttpAuth? auth, TimeProvider clock)
    {
        _grant = grant;
        _credential = credential;
        _auth = auth;
        _clock = clock;
        credential.Account = grant.Account;
    }

    public bool IsDue => _clock.GetUtcNow() >= _dueAt;

    /// <exception cref="SalesImportException">No token was issued.</exception>
    public async Task RenewAsync(CancellationToken cancellationToken)
    {
        IssuedToken token = await _grant.RequestAsync(cancellationToken).ConfigureAwait(false);
        _credential.UseToken(_auth, token.Value);
        _dueAt = token.Lifetime is { } lifetime ? _clock.GetUtcNow() + (lifetime * ShareOfLifetimeUsed) : DateTimeOffset.MaxValue;
    }
}
