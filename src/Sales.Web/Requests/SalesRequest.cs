using System.Globalization;
using Microsoft.Extensions.DependencyInjection;

namespace Sales.Web.Requests;

/// <summary>One request: what it asks for, and the database that answers it.</summary>
internal sealed class SalesRequest(HttpContext context, Resource resource, SalesWebOptions options, CancellationToken cancellation)
{
    public SalesDbContext Db { get; } = context.RequestServices.GetRequiredService<SalesDbContext>();

    /// <summary>The address that was asked for.</summary>
    public Link Link { get; } = new(
        new PathString((context.Request.PathBase + context.Request.Path).Value!.TrimEnd('/')[..^resource.Path.Length]).ToUriComponent(),
        resource.Path,
        [.. context.Request.Query.SelectMany(pair => pair.Value, (pair, value) => (pair.Key, value ?? ""))]);

    public QueryArguments Arguments =>
        new(name => Link[name]) { Clock = context.RequestServices.GetService<TimeProvider>() ?? TimeProvider.System };

    public IHeaderDictionary ResponseHeaders => context.Response.Headers;

    public SalesWebOptions Options => options;

    /// <summary>Fires when the client leaves or the time is up.</summary>
    public CancellationToken Cancellation => cancellation;

    public void CheckParameters()
    {
        // Ignoring a misspelt filter would give the figures of the whole chain without a word.
        string[] known = [.. resource.Parameters.Select(parameter => parameter.Name)];
        if (Link.Values.Select(pair => pair.Name).Except(known).FirstOrDefault() is { } unknown)
        {
            string mend = known is [] ? "Leave it out." : $"Use one of: {string.Join(", ", known)}.";
            throw new QueryParameterException(unknown, $"{resource.Path} has no such parameter. {mend}");
        }

        // PostgreSQL would fail on it, and the fault would look like the server's.
        if (Link.Values.FirstOrDefault(pair => pair.Value.Contains('\0')).Name is { } name)
        {
            throw new QueryParameterException(name, "It holds a NUL character. Remove the %00.");
        }
    }

    public string? Text(string name) => Link[name] switch
    {
        [] => null,
        [var text] => text,
        _ => throw new QueryParameterException(name, "It is given more than once. Give one value."),
    };

    public bool IsOn(string name) =>
        Text(name) is { } text && (text is "" || (bool.TryParse(text, out bool isOn) ? isOn : throw Bad(name, "true or false")));

    public long? Whole(string name, long least, long most) =>
        Text(name) is not { } text ? null
        : long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out long value) && value >= least && value <= most ? value
        : throw Bad(name, FormattableString.Invariant($"a whole number from {least} to {most}"));

    public QueryParameterException Bad(string name, string expected) => new(name, $"'{Text(name)}' will not do here. Give {expected}.");
}
