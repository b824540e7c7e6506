"""brazenas"""
