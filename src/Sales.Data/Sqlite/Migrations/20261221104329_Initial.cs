using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Sales.Data.Sqlite.Migrations
{
    internal sealed partial class Initial : Migration
    {
        // SQLite would store any text, and one date that cannot be read would stop every query.
        private const string RequireDates =
            "SELECT RAISE(ABORT, 'Write BusinessDate as 2020-05-14, and Timestamp as 2020-05-14 13:45:00.') " +
            "WHERE NEW.BusinessDate IS NOT date(NEW.BusinessDate) OR substr(NEW.Timestamp, 1, 10) IS NOT date(substr(NEW.Timestamp, 1, 10)) " +
            "OR datetime(NEW.Timestamp) IS NULL;";

        protected override void Up(MigrationBuilder migrationBuilder)
        {
            // WITHOUT ROWID, which EF cannot write, stores a table once, in the order of its key.
            migrationBuilder.Sql("""
                CREATE TABLE "Products" (
                    "Date" TEXT NOT NULL,
                    "SKU" TEXT NOT NULL,
                    "Price" NUMERIC NOT NULL,
                    "Name" TEXT NULL,
                    "Category" TEXT NULL,
                    "Cost" NUMERIC NULL,
                    "IsInferred" INTEGER NOT NULL DEFAULT 0,
                    CONSTRAINT "PK_Products" PRIMARY KEY ("Date", "SKU")
                ) WITHOUT ROWID;
                """);
            CreateSummary(migrationBuilder, "SummaryByStore", "StoreId");
            CreateSummary(migrationBuilder, "SummaryByStaff", "StaffId");
            CreateSummary(migrationBuilder, "SummaryBySku", "SKU");
            CreateSummary(migrationBuilder, "SummaryByStoreSku", "StoreId", "SKU");
            CreateSummary(migrationBuilder, "SummaryByStaffSku", "StaffId", "SKU");

            migrationBuilder.CreateTable(
                name: "Imports",
                columns: table => new
                {
                    Id = table.Column<int>(type: "INTEGER", nullable: false)
                        .Annotation("Sqlite:Autoincrement", true),
                    Source = table.Column<string>(type: "TEXT", nullable: false),
                    FileName = table.Column<string>(type: "TEXT", nullable: false),
                    ImportedAt = table.Column<DateTime>(type: "TEXT", nullable: false),
                    FirstDate = table.Column<DateOnly>(type: "TEXT", nullable: true),
                    LastDate = table.Column<DateOnly>(type: "TEXT", nullable: true),
                    Currency = table.Column<string>(type: "TEXT", nullable: true),
                    Header = table.Column<string>(type: "TEXT", nullable: true),
                    ContentHash = table.Column<string>(type: "TEXT", nullable: true),
                    Read = table.Column<long>(type: "INTEGER", nullable: false),
                    Stored = table.Column<long>(type: "INTEGER", nullable: false),
                    Duplicates = table.Column<long>(type: "INTEGER", nullable: false),
                    Skipped = table.Column<long>(type: "INTEGER", nullable: false),
                    Rejected = table.Column<long>(type: "INTEGER", nullable: false),
                    Repaired = table.Column<long>(type: "INTEGER", nullable: false),
                    IsReplaced = table.Column<bool>(type: "INTEGER", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Imports", x => x.Id);
                });

            migrationBuilder.CreateTable(
                name: "StaleDays",
                columns: table => new
                {
                    BusinessDate = table.Column<DateOnly>(type: "TEXT", nullable: false),
                    StoreId = table.Column<int>(type: "INTEGER", nullable: false)
                },
                constraints: table =>
                {
                });

            migrationBuilder.CreateTable(
                name: "Stores",
                columns: table => new
                {
                    Id = table.Column<int>(type: "INTEGER", nullable: false),
                    Name = table.Column<string>(type: "TEXT", nullable: false),
                    Postcode = table.Column<string>(type: "TEXT", nullable: false),
                    Address = table.Column<string>(type: "TEXT", nullable: false),
                    Source = table.Column<string>(type: "TEXT", nullable: true),
                    Code = table.Column<string>(type: "TEXT", nullable: true),
                    AsOf = table.Column<DateOnly>(type: "TEXT", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Stores", x => x.Id);
                });

            migrationBuilder.CreateTable(
                name: "RejectedLines",
                columns: table => new
                {
                    Id = table.Column<long>(type: "INTEGER", nullable: false)
                        .Annotation("Sqlite:Autoincrement", true),
                    ImportId = table.Column<int>(type: "INTEGER", nullable: false),
                    Line = table.Column<long>(type: "INTEGER", nullable: false),
                    BusinessDate = table.Column<DateOnly>(type: "TEXT", nullable: true),
                    Reason = table.Column<string>(type: "TEXT", nullable: false),
                    Text = table.Column<string>(type: "TEXT", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_RejectedLines", x => x.Id);
                    table.ForeignKey(
                        name: "FK_RejectedLines_Imports_ImportId",
                        column: x => x.ImportId,
                        principalTable: "Imports",
                        principalColumn: "Id",
                        onDelete: ReferentialAction.Cascade);
                });

            migrationBuilder.CreateTable(
                name: "Sales",
                columns: table => new
                {
                    Id = table.Column<long>(type: "INTEGER", nullable: false)
                        .Annotation("Sqlite:Autoincrement", true),
                    SKU = table.Column<string>(type: "TEXT", nullable: false),
                    BusinessDate = table.Column<DateOnly>(type: "TEXT", nullable: false),
                    SoldFor = table.Column<decimal>(type: "NUMERIC", nullable: false),
                    StaffId = table.Column<string>(type: "TEXT", nullable: false),
                    Timestamp = table.Column<DateTime>(type: "TEXT", nullable: false),
                    StoreId = table.Column<int>(type: "INTEGER", nullable: false),
                    Quantity = table.Column<decimal>(type: "NUMERIC", nullable: false, defaultValueSql: "1"),
                    ListValue = table.Column<decimal>(type: "NUMERIC", nullable: true),
                    Cost = table.Column<decimal>(type: "NUMERIC", nullable: true),
                    Receipt = table.Column<string>(type: "TEXT", nullable: true),
                    LocalHour = table.Column<int>(type: "INTEGER", nullable: true),
                    IsTimeKnown = table.Column<bool>(type: "INTEGER", nullable: false, computedColumnSql: "\"LocalHour\" IS NOT NULL", stored: false),
                    ExternalId = table.Column<string>(type: "TEXT", nullable: true),
                    ImportId = table.Column<int>(type: "INTEGER", nullable: true),
                    Line = table.Column<long>(type: "INTEGER", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_Sales", x => x.Id);
                    table.ForeignKey(
                        name: "FK_Sales_Imports_ImportId",
                        column: x => x.ImportId,
                        principalTable: "Imports",
                        principalColumn: "Id",
                        onDelete: ReferentialAction.Restrict);
                    table.ForeignKey(
                        name: "FK_Sales_Products_BusinessDate_SKU",
                        columns: x => new { x.BusinessDate, x.SKU },
                        principalTable: "Products",
                        principalColumns: new[] { "Date", "SKU" },
                        onDelete: ReferentialAction.Restrict);
                    table.ForeignKey(
                        name: "FK_Sales_Stores_StoreId",
                        column: x => x.StoreId,
                        principalTable: "Stores",
                        principalColumn: "Id",
                        onDelete: ReferentialAction.Restrict);
                });

            migrationBuilder.CreateIndex(
                name: "IX_RejectedLines_ImportId",
                table: "RejectedLines",
                column: "ImportId");

            migrationBuilder.CreateIndex(
                name: "IX_Sales_BusinessDate",
                table: "Sales",
                column: "BusinessDate");

            migrationBuilder.CreateIndex(
                name: "IX_StaleDays_BusinessDate_StoreId",
                table: "StaleDays",
                columns: new[] { "BusinessDate", "StoreId" });

            migrationBuilder.CreateIndex(
                name: "IX_Stores_Source_Code",
                table: "Stores",
                columns: new[] { "Source", "Code" },
                unique: true);

            // OR REPLACE deletes the row that has the new Id without firing a delete trigger, so that row is marked too.
            const string Replaced = "SELECT BusinessDate, StoreId FROM Sales WHERE Id = NEW.Id";
            const string New = "SELECT NEW.BusinessDate AS BusinessDate, NEW.StoreId AS StoreId";
            const string Old = "SELECT OLD.BusinessDate AS BusinessDate, OLD.StoreId AS StoreId";
            CreateTrigger(migrationBuilder, "Insert", New, Replaced);
            CreateTrigger(migrationBuilder, "Update", Old, New, Replaced);
            CreateTrigger(migrationBuilder, "Delete", Old);
        }

        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "RejectedLines");

            migrationBuilder.DropTable(
                name: "Sales");

            migrationBuilder.DropTable(
                name: "StaleDays");

            migrationBuilder.DropTable(
                name: "SummaryBySku");

            migrationBuilder.DropTable(
                name: "SummaryByStaff");

            migrationBuilder.DropTable(
                name: "SummaryByStaffSku");

            migrationBuilder.DropTable(
                name: "SummaryByStore");

            migrationBuilder.DropTable(
                name: "SummaryByStoreSku");

            migrationBuilder.DropTable(
                name: "Imports");

            migrationBuilder.DropTable(
                name: "Products");

            migrationBuilder.DropTable(
                name: "Stores");
        }

        private static void CreateSummary(MigrationBuilder migrationBuilder, string name, params string[] keys) => migrationBuilder.Sql($"""
            CREATE TABLE "{name}" (
                "Grain" INTEGER NOT NULL,
                "Date" TEXT NOT NULL,
                {string.Join(", ", keys.Select(key => $"\"{key}\" {(key == "StoreId" ? "INTEGER" : "TEXT")} NOT NULL"))},
                "Count" INTEGER NOT NULL,
                "Units" INTEGER NOT NULL,
                "Revenue" INTEGER NOT NULL,
                "ListValue" INTEGER NOT NULL,
                "Refunds" INTEGER NOT NULL,
                "CostedCount" INTEGER NOT NULL,
                "CostedRevenue" INTEGER NOT NULL,
                "Cost" INTEGER NOT NULL,
                CONSTRAINT "PK_{name}" PRIMARY KEY ("Grain", "Date", "{string.Join("\", \"", keys)}")
            ) WITHOUT ROWID;
            """);

        private static void CreateTrigger(MigrationBuilder migrationBuilder, string change, params string[] days) => migrationBuilder.Sql($"""
            CREATE TRIGGER "Sales_MarkStale_{change}" BEFORE {change.ToUpperInvariant()} ON "Sales"
            BEGIN
                {(change == "Delete" ? "" : RequireDates)}
                INSERT INTO StaleDays (BusinessDate, StoreId)
                SELECT BusinessDate, StoreId FROM ({string.Join(" UNION ", days)}) changed
                WHERE NOT EXISTS (SELECT 1 FROM StaleDays marked WHERE marked.BusinessDate = changed.BusinessDate);
            END;
            """);
    }
}
