using Microsoft.Extensions.Logging;

namespace Sales.Import.Http.Transport;

/// <summary>Takes only text from which secrets have been removed, and so no exceptions.</summary>
internal static partial class HttpLog
{
    [LoggerMessage(1, LogLevel.Warning, "{Place} {Cause}. Trying again ({Retry} of {Retries}).")]
    public static partial void Retrying(this ILogger logger, string place, string cause, int retry, int retries);

    [LoggerMessage(2, LogLevel.Information, "Waiting {Seconds} s, as {Place} asks.")]
    public static partial void Waiting(this ILogger logger, string place, double seconds);

    [LoggerMessage(3, LogLevel.Warning, "The cache cannot be written, so the answer was not kept: {Cause}")]
    public static partial void NotCached(this ILogger logger, string cause);

    [LoggerMessage(
        4,
        LogLevel.Warning,
        "The server replaced the refresh token in {Variable}, and nothing is set to keep the new one, so the next run may be refused. " +
        "Set HttpFeedClientOptions.SaveRefreshToken.")]
    public static partial void RefreshTokenNotSaved(this ILogger logger, string variable);

    [LoggerMessage(5, LogLevel.Warning, "{Place} gave no length for its file, so a download that was cut short could pass unnoticed.")]
    public static partial void LengthUnknown(this ILogger logger, string place);
}
