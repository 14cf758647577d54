namespace Sales.Benchmarks.Scenarios;

/// <summary>Goes past each limit that the manual states, and shows how soon and in how much memory the tool refuses.</summary>
internal static class Limits
{
    public static async Task RunAsync(Workshop workshop)
    {
        Results.Table("Limits", "input", "time", "peak memory", "within 5 s and 250 MB");
        foreach (OversizedFile input in OversizedFiles.All.Where(input => workshop.IsFullSize || input.IsSmall))
        {
            await LoadAsync(workshop, input);
        }

        await OversizedAnswers.RunAsync(workshop);

        // A small export cannot give too many rows.
        if (workshop.IsFullSize)
        {
            await OversizedRequests.RunAsync(workshop);
        }
    }

    private static async Task LoadAsync(Workshop workshop, OversizedFile input)
    {
        string path = workshop["oversized"];
        await using (FileStream file = File.Create(path))
        {
            input.Write(file);
        }

        await File.WriteAllTextAsync(workshop["limits.yaml"], input.Mapping);
        string mapping = input.IsMapping ? path : workshop["limits.yaml"];
        Cap.Report(input.Name, input.Cause, Cap.Run(workshop.Tool, "load", workshop.Fresh("limits.db"), path, "--mapping", mapping));
    }
}
