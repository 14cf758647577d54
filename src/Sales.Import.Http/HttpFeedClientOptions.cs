namespace Sales.Import.Http;

/// <summary>What an <see cref="HttpFeedClient"/> takes from its surroundings.</summary>
public sealed class HttpFeedClientOptions
{
    /// <summary>Where to keep answers between runs. By default none is kept.</summary>
    public ResponseCache? Cache { get; set; }

    /// <summary>Gives a variable's value, or null. The default reads the environment; an app can read its own secret store.</summary>
    public Func<string, string?> Variables { get; set; } = Environment.GetEnvironmentVariable;

    /// <summary>
    /// Takes a variable's name and the refresh token that a server has given in place of the one there. The old one may no longer
    /// work, so the app must keep the new one, and give it from <see cref="Variables"/> in later runs. <see cref="TokenFile"/> does both.
    /// </summary>
    public Action<string, string>? SaveRefreshToken { get; set; }

    /// <summary>The clock for today's date, time-outs and waits.</summary>
    public TimeProvider Clock { get; set; } = TimeProvider.System;
}
