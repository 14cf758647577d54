using System.Globalization;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.DependencyInjection;

namespace Sales.Web.Requests;

/// <summary>One request: what it asks for, and the database that answers it.</summary>
internal sealed class SalesRequest(HttpContext context, Resource resource, SalesWebOptions options, CancellationToken cancellation)
{
    public SalesDbContext Db { get; } = context.RequestServices.GetRequiredService<SalesDbContext>();

    /// <summary>The address that was asked for.</summary>
    public Link Link { get; } = new(
        MountPointOf(context.Request, resource),
        resource.Path,
        [.. context.Request.Query.SelectMany(pair => pair.Value, (pair, value) => (pair.Key, value ?? ""))]);

    public TimeProvider Clock => context.RequestServices.GetService<TimeProvider>() ?? TimeProvider.System;

    public QueryArguments Arguments => new(name => Link[name]) { Clock = Clock };

    /// <summary>The posted form, once it has been read.</summary>
    public IFormCollection Form { get; private set; } = FormCollection.Empty;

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

        // PostgreSQL would fail on a NUL character, and the fault would look like the server's.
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

    public bool IsOn(string name)
    {
        if (Text(name) is not { } text)
        {
            return false;
        }

        if (text is "")
        {
            return true;
        }

        return bool.TryParse(text, out bool isOn) ? isOn : throw Bad(name, "true or false");
    }

    public long? Whole(string name, long least, long most)
    {
        if (Text(name) is not { } text)
        {
            return null;
        }

        bool isWhole = long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out long value);
        return isWhole && value >= least && value <= most
            ? value
            : throw Bad(name, FormattableString.Invariant($"a whole number from {least} to {most}"));
    }

    /// <summary>A field of the posted form, or null if it is blank.</summary>
    public string? Field(string name) => string.IsNullOrWhiteSpace(Form[name]) ? null : Form[name][0]!.Trim();

    public async Task ReadFormAsync()
    {
        const int RoomForFields = 64 * 1024;
        long largest = options.MaxUploadBytes + RoomForFields;
        if (context.Request.ContentLength > largest)
        {
            throw TooLarge();
        }

        if (context.Features.Get<IHttpMaxRequestBodySizeFeature>() is { IsReadOnly: false } body)
        {
            body.MaxRequestBodySize = largest;
        }

        try
        {
            Form = await context.Request.ReadFormAsync(new FormOptions { MultipartBodyLengthLimit = largest }, cancellation);
        }
        catch (BadHttpRequestException fault) when (fault.StatusCode == StatusCodes.Status413PayloadTooLarge)
        {
            throw TooLarge();
        }
        catch (Exception fault) when (fault is IOException or InvalidDataException or InvalidOperationException)
        {
            throw new RequestRefusedException(new(StatusCodes.Status400BadRequest, "The form could not be read.", "Send it again."));
        }

        if (Form.Files.Any(file => file.Length > options.MaxUploadBytes))
        {
            throw TooLarge();
        }
    }

    public QueryParameterException Bad(string name, string expected) => new(name, $"'{Text(name)}' will not do here. Give {expected}.");

    private static string MountPointOf(HttpRequest request, Resource resource)
    {
        string wholePath = (request.PathBase + request.Path).Value!.TrimEnd('/');
        return new PathString(wholePath[..^resource.Path.Length]).ToUriComponent();
    }

    private RequestRefusedException TooLarge() => new(new(
        StatusCodes.Status413PayloadTooLarge,
        "The file is too large.",
        FormattableString.Invariant($"The limit is {options.MaxUploadBytes:N0} bytes. Zip it, export fewer days, or use sales load.")));
}
