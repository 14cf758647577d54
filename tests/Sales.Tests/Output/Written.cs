using System.Text;
using System.Text.Json.Nodes;
using Sales.Data.Output;

namespace Sales.Tests.Output;

internal static class Written
{
    public static string Csv(this Sheet sheet) => By(sheet.WriteCsv);

    public static string Json(this Sheet sheet) => By(sheet.WriteJson);

    /// <summary>The JSON on one line. Numbers stay as they were written.</summary>
    public static string CompactJson(this Sheet sheet) => JsonNode.Parse(sheet.Json())!.ToJsonString();

    private static string By(Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        stream.CanWrite.Should().BeTrue("the stream is the caller's to close");
        return Encoding.UTF8.GetString(stream.ToArray());
    }
}
