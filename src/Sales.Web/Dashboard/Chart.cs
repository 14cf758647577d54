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

    public decimal? PercentChange => Before == 0 ? null : 100 * (Takings - Before) / Math.Abs(Before);
}

/// <summary>Draws takings as bars that can be clicked, with the period before as a line.</summary>
internal static class Chart
{
    // A phone has room for no more labels than this.
    private const int MostLabels = 7;
    private const int Height = 250;
    private const int RoomForLabels = 26;

    // A bar's width is measured in steps of the time axis. Where the bars are few, each is kept to a share of the chart's width.
    private const double WidestBar = 0.72;
    private const double LargestShareOfWidth = 0.09;

    private static readonly OxyColor LabelColour = OxyColor.Parse("#5b6877");
    private static readonly OxyColor GridColour = OxyColor.Parse("#e6eaee");
    private static readonly OxyColor BarColour = OxyColor.Parse("#14a08f");
    private static readonly OxyColor PartBarColour = OxyColor.Parse("#a9ddd6");
    private static readonly OxyColor BeforeColour = OxyColor.Parse("#33445a");

    public static Html Draw(IReadOnlyList<Bar> bars, bool hasPrevious, string? currency)
    {
        var model = new PlotModel
        {
            Padding = new(0),
            PlotMargins = new(0, 8, 0, RoomForLabels),
            PlotAreaBorderThickness = new(0),
            TextColor = LabelColour,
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

    private static LinearAxis TimeAxis(IReadOnlyList<Bar> bars) => new()
    {
        Position = AxisPosition.Bottom,
        Minimum = -0.5,
        Maximum = bars.Count - 0.5,
        MajorStep = 1,
        MinorStep = 1,
        TickStyle = TickStyle.None,
        LabelFormatter = index => LabelOf(bars, (int)index),
    };

    // Labels are counted back from the last bar, which is the one that people look for.
    private static string LabelOf(IReadOnlyList<Bar> bars, int index)
    {
        int barsToALabel = (int)Math.Ceiling((double)bars.Count / MostLabels);
        int barsAfter = bars.Count - 1 - index;
        return barsAfter % barsToALabel == 0 ? bars[index].Label : "";
    }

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
        MajorGridlineColor = GridColour,
        LabelFormatter = amount => Words.RoughMoney(decimal.Round((decimal)amount, 2), currency),
    };

    private static RectangleBarSeries Takings(IReadOnlyList<Bar> bars)
    {
        double half = Math.Min(WidestBar, bars.Count * LargestShareOfWidth) / 2;
        var series = new RectangleBarSeries { FillColor = BarColour, StrokeThickness = 0, LabelFormatString = null };
        foreach ((int index, Bar bar) in bars.Index())
        {
            OxyColor colour = bar.IsPart ? PartBarColour : BarColour;
            series.Items.Add(new(index - half, 0, index + half, (double)bar.Takings) { Color = colour });
        }

        return series;
    }

    private static LineSeries Before(IReadOnlyList<Bar> bars) => new()
    {
        Color = BeforeColour,
        StrokeThickness = 1.5,
        MarkerType = MarkerType.Circle,
        MarkerSize = 2.5,
        MarkerFill = BeforeColour,
        ItemsSource = bars.Select((bar, index) => new DataPoint(index, (double)bar.Before)),
    };

    private static Html Target(Bar bar, int index, int count, bool hasPrevious, string? currency)
    {
        string before = hasPrevious ? $" (before: {Words.Money(bar.Before, currency)})" : "";
        return $"""
            <a href="{bar.Sales}" tabindex="-1">
              <rect x="{100.0 * index / count}%" width="{100.0 / count}%" height="{Height - RoomForLabels}" rx="4"/>
              <text x="50%" y="-2">{bar.Name}: {Words.Money(bar.Takings, currency)}{before}</text>
            </a>
            """;
    }
}
