"""barraza"""
