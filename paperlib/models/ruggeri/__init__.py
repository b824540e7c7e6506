"""ruggeri"""
