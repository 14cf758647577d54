using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;
using Sales.Import.Http.Transport;

namespace Sales.Import.Http.Credentials;

/// <summary>The refresh tokens that a client holds. A server that issues a new one may revoke the old at once.</summary>
internal sealed class RefreshTokens(HttpFeedClientOptions options, ILogger logger)
{
    private readonly ConcurrentDictionary<string, string> _latestByGiven = new();

    /// <summary>The token in a variable, or the last that has been issued in its place.</summary>
    public string Read(string variable)
    {
        string given = Secrets.Read(variable, options.Variables);
        return _latestByGiven.GetValueOrDefault(given, given);
    }

    public void Replace(string variable, string token)
    {
        if (token == Read(variable))
        {
            return;
        }

        _latestByGiven[Secrets.Read(variable, options.Variables)] = token;
        if (options.SaveRefreshToken is { } save)
        {
            save(variable, token);
        }
        else
        {
            logger.RefreshTokenNotSaved(variable);
        }
    }
}
