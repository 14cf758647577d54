using System.Net.Http.Headers;
using System.Security.Claims;
using System.Security.Cryptography;
using System.Text;
using Microsoft.Extensions.Primitives;
using Sales.Web.Requests;

namespace Sales.Web.Hosting;

/// <summary>Decides who may ask the standalone server: whoever has the token or, if there is none, this machine alone.</summary>
internal sealed class AccessGuard
{
    private const int ShortestToken = 16;

    private readonly byte[]? _tokenHash;

    public AccessGuard(IEnumerable<ListenAddress> addresses, string? token)
    {
        string mend = $"Set {SalesServer.TokenVariable} to a secret of at least {ShortestToken} ASCII characters with no spaces";
        if (string.IsNullOrEmpty(token))
        {
            if (addresses.FirstOrDefault(address => !address.IsLoopback) is { } open)
            {
                throw new SalesException($"Other machines can reach {open.Url}, so it needs a token. {mend}, or listen on localhost.");
            }

            return;
        }

        if (token.Length < ShortestToken || token.Any(letter => letter is <= ' ' or > '~'))
        {
            throw new SalesException($"The token is too short, or would not fit in a header. {mend}.");
        }

        _tokenHash = Hash(token);
    }

    public Task InvokeAsync(HttpContext context, RequestDelegate next) =>
        _tokenHash is null ? AdmitThisMachineAsync(context, next) : AdmitTokenAsync(context, next, _tokenHash);

    private static Task AdmitThisMachineAsync(HttpContext context, RequestDelegate next)
    {
        // Any web page can point its own name at 127.0.0.1, but the browser then sends that name.
        if (WriteGuard.NamesThisMachine(context.Request.Host))
        {
            return next(context);
        }

        return Refuse(context, new(
            StatusCodes.Status400BadRequest,
            "The Host header is wrong.",
            $"This server answers only to localhost. Use that name, or start it with {SalesServer.TokenVariable} set."));
    }

    private static Task AdmitTokenAsync(HttpContext context, RequestDelegate next, byte[] tokenHash)
    {
        if (TokenOf(context.Request) is { } token && CryptographicOperations.FixedTimeEquals(Hash(token), tokenHash))
        {
            context.User = new(new ClaimsIdentity(authenticationType: "Token"));
            return next(context);
        }

        context.Response.Headers.WWWAuthenticate = new StringValues(["Basic realm=\"Sales\"", "Bearer"]);
        return Refuse(context, new(
            StatusCodes.Status401Unauthorized,
            "The token is missing or wrong.",
            "Send 'Authorization: Bearer TOKEN'. In a browser, give the token as the password, with any user name."));
    }

    private static Task Refuse(HttpContext context, Failure failure) => failure.ToProblem().ExecuteAsync(context);

    private static string? TokenOf(HttpRequest request)
    {
        if (!AuthenticationHeaderValue.TryParse(request.Headers.Authorization, out var header) || header.Parameter is not { } credentials)
        {
            return null;
        }

        return header.Scheme.ToUpperInvariant() switch
        {
            "BEARER" => credentials,
            "BASIC" => PasswordOf(credentials),
            _ => null,
        };
    }

    private static string? PasswordOf(string credentials)
    {
        byte[] bytes = new byte[credentials.Length];
        if (!Convert.TryFromBase64String(credentials, bytes, out int length))
        {
            return null;
        }

        string userAndPassword = Encoding.UTF8.GetString(bytes, 0, length);
        return userAndPassword.Split(':', 2) is [_, var password] ? password : null;
    }

    // Hashes are all one length, so comparing them gives nothing of the token's away.
    private static byte[] Hash(string token) => SHA256.HashData(Encoding.UTF8.GetBytes(token));
}
