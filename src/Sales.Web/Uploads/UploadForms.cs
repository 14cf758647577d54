using Sales.Import;
using Sales.Web.Dashboard;
using Sales.Web.Requests;

namespace Sales.Web.Uploads;

/// <summary>The forms by which an export is sent, tried with other settings, and confirmed.</summary>
internal static class UploadForms
{
    public const string File = "file";
    public const string Ticket = "ticket";
    public const string Confirmed = "confirmed";

    /// <summary>A place to drop a file, if uploads are allowed. A file input takes a dropped file with no script.</summary>
    public static Html? Drop(SalesRequest request) => Html.If(request.Options.AllowUploads, Layout.Card("Load an export", null, $"""
        <form class="drop" method="post" action="{Address(request)}" enctype="multipart/form-data">
          <label>Drop your till's export here, or choose it <input type="file" name="{File}" required></label>
          <button>Read it</button>
          <p class="muted">You will see how it is read, and its total, before anything is stored.</p>
        </form>
        """));

    /// <summary>Stores the file with the very settings that it was shown with.</summary>
    public static Html Confirm(SalesRequest request, Upload upload) => $"""
        <form method="post" action="{Address(request)}">
          {Hidden(Ticket, upload.Ticket)}
          {UploadSettings.All.Append(UploadSettings.Reading).Select(control => Hidden(control.Name, request.Field(control.Name)))}
          <button name="{Confirmed}" value="true">Store these sales</button>
        </form>
        """;

    public static Html Settings(SalesRequest request, Upload upload, IReadOnlyList<ReadingCandidate> candidates)
    {
        Control reading = UploadSettings.Reading with
        {
            Choices = [.. candidates.Select(candidate => (Words.Number(candidate.Number), candidate.ToString()))],
        };
        return Layout.Card("Settings", null, $"""
            <form class="settings" method="post" action="{Address(request)}">
              {Hidden(Ticket, upload.Ticket)}
              {(candidates.Count > 0 ? Field(request, reading) : Hidden(reading.Name, request.Field(reading.Name)))}
              {UploadSettings.All.Select(control => Field(request, control))}
              <button>Read it again</button>
            </form>
            """);
    }

    private static Html Hidden(string name, string? value) => $"""<input type="hidden" name="{name}" value="{value}">""";

    private static Link Address(SalesRequest request) => request.Link.At(UploadPage.Path).Bare();

    private static Html Field(SalesRequest request, Control control)
    {
        string chosen = request.Field(control.Name) ?? "";
        if (control.Choices is [])
        {
            return $"""<label>{control.Label} <input name="{control.Name}" value="{chosen}" placeholder="As the file shows"></label>""";
        }

        IEnumerable<Html> options = control.Choices.Select(choice =>
            Html.Of($"""<option value="{choice.Value}"{Html.If(choice.Value == chosen, $" selected")}>{choice.Words}</option>"""));
        return $"""<label>{control.Label} <select name="{control.Name}">{options}</select></label>""";
    }
}
