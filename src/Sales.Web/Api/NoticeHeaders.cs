using System.Globalization;
using System.Text.Json;

namespace Sales.Web.Api;

/// <summary>Sends an answer's notices in headers, so that they come with every format and no body changes its shape.</summary>
internal static class NoticeHeaders
{
    public const string Notices = "Sales-Notices";
    public const string Count = "Sales-Notice-Count";

    // Proxies refuse a response whose headers pass 4 or 8 KB.
    private const int LongestValue = 3_000;

    public static void Add(IHeaderDictionary headers, IReadOnlyList<Notice> notices)
    {
        if (notices is [])
        {
            return;
        }

        // The default encoder escapes control characters and all that is not ASCII, so users' text cannot leave the header.
        List<string> sent = [];
        int length = 0;
        foreach (string json in notices.Select(notice => JsonSerializer.Serialize(notice, JsonSerializerOptions.Web)))
        {
            if (length + json.Length < LongestValue)
            {
                sent.Add(json);
                length += json.Length + 1;
            }
        }

        headers[Notices] = $"[{string.Join(',', sent)}]";
        headers[Count] = notices.Count.ToString(CultureInfo.InvariantCulture);
    }
}
