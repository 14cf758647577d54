using System.Diagnostics;
using System.Text;
using Sales.Cli;
using Sales.Cli.Printing;

namespace Sales.Tests.Support;

internal sealed record ToolResult(int Status, string Output, string Errors);

/// <summary>Runs the tools: in this process for speed, or as a real one where that is the point.</summary>
internal static class Tool
{
    public static async Task<ToolResult> RunAsync(params string[] args)
    {
        using var output = new MemoryStream();
        using var errors = new StringWriter();
        int status = await SalesTool.RunAsync(args, new Terminal(output, errors));
        return new(status, Encoding.UTF8.GetString(output.ToArray()), errors.ToString());
    }

    /// <summary>Describes a process of <c>Sales.Cli</c> or <c>Sales.Cli.ImportSales</c>, with its output captured.</summary>
    public static ProcessStartInfo Command(string assembly, params string[] args) =>
        new("dotnet", [Path.Combine(AppContext.BaseDirectory, $"{assembly}.dll"), .. args])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

    public static async Task<ToolResult> RunAsync(this ProcessStartInfo command)
    {
        using Process process = Process.Start(command)!;
        string[] streams = await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        return new(process.ExitCode, streams[0], streams[1]);
    }
}
