using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace Sales.Data.Sqlite.Migrations
{
    internal sealed partial class Format2 : Migration
    {
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.Sql("""
                ALTER TABLE "Sales" ADD "Tax" NUMERIC NULL;
                ALTER TABLE "Sales" ADD "NameId" INTEGER NULL;
                ALTER TABLE "Sales" ADD "CategoryId" INTEGER NULL;
                ALTER TABLE "Sales" ADD "AttributesId" INTEGER NULL;
                ALTER TABLE "Imports" ADD "Mapping" TEXT NULL;
                ALTER TABLE "Imports" ADD "ClockMinutes" INTEGER NULL;

                CREATE TABLE "Labels" (
                    "Id" INTEGER NOT NULL CONSTRAINT "PK_Labels" PRIMARY KEY,
                    "Kind" INTEGER NOT NULL,
                    "Text" TEXT NOT NULL
                );

                CREATE TABLE "Catalogue" (
                    "Kind" INTEGER NOT NULL,
                    "Key" TEXT NOT NULL,
                    "From" TEXT NOT NULL,
                    "Name" TEXT NULL,
                    "Category" TEXT NULL,
                    "Cost" NUMERIC NULL,
                    "Postcode" TEXT NULL,
                    "Attributes" TEXT NOT NULL,
                    CONSTRAINT "PK_Catalogue" PRIMARY KEY ("Kind", "Key", "From")
                ) WITHOUT ROWID;
                """);

            AddHistory(migrationBuilder);
            ReplaceSummaries(migrationBuilder);
        }

        protected override void Down(MigrationBuilder migrationBuilder) =>
            throw new NotSupportedException("Format 1 has no place for tax, attributes or history. Restore a backup to go back to it.");
    }
}
