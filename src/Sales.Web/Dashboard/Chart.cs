using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using Sales.Web.Requests;

namespace Sales.Web.Dashboard;

/// <summary>One stretch of time in a chart.</summary>
/// <param name="Label">Its name on the axis.</param>
/// <param name="Name">Its name in full.</param>
/// <param name="Takings">Its takings.</param>
/// <param name="Before">The takings that it is compared with.</param>
/// <param name="Sales">The list of its sales.</param>
internal sealed record Bar(string Label, string Name, decimal Takings, decimal Before, Link Sales)
{
    /// <summary>Whether the dates cover only part of its week, month or year, so that it is not like its neighbours.</summary>
    public bool IsPart { get; init; }
}

/// <summary>Draws takings as bars that can be clicked, with the period before as a line.</summary>
internal static class Chart
{
    // As many as a phone has room for.
    private const int MostLabels = 7;
    private const int Height = 250;

    private static readonly OxyColor Muted = OxyColor.Parse("#5b6877");

    public static Html Draw(IReadOnlyList<Bar> bars, bool hasPrevious, string? currency)
    {
        var model = new PlotModel
        {
            Padding = new(0),
            PlotMargins = new(0, 8, 0, 26),
            PlotAreaBorderThickness = new(0),
            TextColor = Muted,
            Axes = { TimeAxis(bars), MoneyAxis(currency) },
            Series = { Takings(bars), Before(hasPrevious ? bars : []) },
        };
        return $"""
            <div class="chart">
              <svg width="100%" height="{Height}" aria-hidden="true">
                {FluidSvg.Render(model, Height)}
                {bars.Select((bar, index) => Target(bar, index, bars.Count, hasPrevious, currency))}
              </svg>
            </div>
            """;
    }

    // Labels are counted back from the last bar, which is the one that people look for.
    private static LinearAxis TimeAxis(IReadOnlyList<Bar> bars) => new()
    {
        Position = AxisPosition.Bottom,
        Minimum = -0.5,
        Maximum = bars.Count - 0.5,
        MajorStep = 1,
        MinorStep = 1,
        TickStyle = TickStyle.None,
        LabelFormatter = index =>
            (bars.Count - 1 - (int)index) % (int)Math.Ceiling((double)bars.Count / MostLabels) == 0 ? bars[(int)index].Label : "",
    };

    private static LinearAxis MoneyAxis(string? currency) => new()
    {
        Position = AxisPosition.Left,
        MinimumPadding = 0,
        MaximumPadding = 0.04,
        MinimumMajorStep = 0.01,
        IntervalLength = 40,
        TickStyle = TickStyle.None,
        AxisTickToLabelDistance = 8,
        MajorGridlineStyle = LineStyle.Solid,
        MajorGridlineColor = OxyColor.Parse("#e6eaee"),
        LabelFormatter = amount => Words.RoughMoney(decimal.Round((decimal)amount, 2), currency),
    };

    private static RectangleBarSeries Takings(IReadOnlyList<Bar> bars)
    {
        double half = Math.Min(0.36, bars.Count * 0.045);
        var series = new RectangleBarSeries { FillColor = OxyColor.Parse("#14a08f"), StrokeThickness = 0, LabelFormatString = null };
        foreach ((int index, Bar bar) in bars.Index())
        {
            OxyColor colour = bar.IsPart ? OxyColor.Parse("#a9ddd6") : series.FillColor;
            series.Items.Add(new(index - half, 0, index + half, (double)bar.Takings) { Color = colour });
        }

        return series;
    }

    private static LineSeries Before(IReadOnlyList<Bar> bars) => new()
    {
        Color = OxyColor.Parse("#33445a"),
        StrokeThickness = 1.5,
        MarkerType = MarkerType.Circle,
        MarkerSize = 2.5,
        MarkerFill = OxyColor.Parse("#33445a"),
        ItemsSource = bars.Select((bar, index) => new DataPoint(index, (double)bar.Before)),
    };

    private static Html Target(Bar bar, int index, int count, bool hasPrevious, string? currency)
    {
        string before = hasPrevious ? $" (before: {Words.Money(bar.Before, currency)})" : "";
        return $"""
            <a href="{bar.Sales}" tabindex="-1">
              <rect x="{100.0 * index / count}%" width="{100.0 / count}%" height="{Height - 26}" rx="4"/>
              <text x="50%" y="-2">{bar.Name}: {Words.Money(bar.Takings, currency)}{before}</text>
            </a>
            """;
    }
}
